#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install those of the named Debian packages that the host lacks, or with --update, refresh the lists.
# shellcheck source=tools/sim/scripts/host.sh
. "$(dirname "$0")/host.sh"

command -v dpkg-query >/dev/null ||
	die "this is not Debian; install what matches its packages: $*"

update=
[ "$1" != --update ] || { update=1; set -- apt; }

installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
missing=()
for package; do
	grep -qxF "installed $package" <<<"$installed" || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || [ -n "$update" ] || exit 0

need_root "run: apt-get install ${missing[*]}"
unattended() { as_root env DEBIAN_FRONTEND=noninteractive "$@"; }

lock "$SIM_CACHE/apt"
log=$SIM_CACHE/apt.log
say "Installing ${missing[*]:-nothing, but refreshing the lists}"
# Ctrl-C in an earlier run may have left dpkg half-way.
unattended dpkg --configure -a >"$log" 2>&1 || true
# Lists that served a few minutes ago need no update.
served=$SIM_CACHE/apt.served
if [ -n "$update" ] || [ -z "$(find "$served" -mmin -30 -newer /var/lib/apt/lists 2>/dev/null)" ]; then
	# One unreachable archive need not matter, so only the installation decides.
	unattended apt-get update >>"$log" 2>&1 || true
fi
if unattended apt-get install -y --no-install-recommends "${missing[@]}" >>"$log" 2>&1; then
	[ ${#missing[@]} = 0 ] || touch "$served"
	exit
fi
rm -f "$served"

tail -n 5 "$log" >&2
if grep -qE "$offline" "$log"; then
	die "no network: cannot download ${missing[*]}"
fi
die "cannot install ${missing[*]}; see $log"
