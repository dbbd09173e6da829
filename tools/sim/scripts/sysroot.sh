#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# sysroot.sh [--no-deps | --backports] PACKAGE...
# Print a directory that holds these Debian packages for the board's
# architecture, unpacked. The host's own package database stays as it is.
# --backports takes them from the release's backports, also without what they depend on.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

root=$SIM_CACHE/sysroot-$debian-$debian_arch-$(digest <<<"$*")
state=$SIM_CACHE/apt-$debian_arch
option=
[[ $1 != --* ]] || { option=$1; shift; }

archives=()
use_backports() {
	local keys=/usr/share/keyrings/debian-archive-keyring.gpg

	state+=-backports
	mkdir -p "$state/none"
	echo "deb [signed-by=$keys] $(debian_mirror) $debian-backports main" >"$state/sources.list"
	archives=(-o Dir::Etc::sourcelist="$state/sources.list" -o Dir::Etc::sourceparts="$state/none")
}

guest_apt() {
	apt-get -q -o APT::Architecture="$debian_arch" -o APT::Architectures="$debian_arch" \
		-o Dir::State="$state" -o Dir::State::status="$state/status" \
		-o Dir::Cache="$state" -o Dir::Cache::archives="$root.debs" \
		-o Debug::NoLocking=1 -o APT::Sandbox::User="$(id -un)" \
		-o Acquire::Languages=none "${archives[@]}" "$@" >>"$state/log" 2>&1
}

download() {
	# One unreachable archive need not matter, so only the download decides.
	guest_apt update || true
	if [ -n "$option" ]; then
		(cd "$root.debs" && guest_apt download "$@")
	else
		guest_apt install -y --download-only --no-install-recommends "$@"
	fi
}

lock "$state"
if [ ! -d "$root" ]; then
	[ "$option" != --backports ] || use_backports
	say "Fetching for the $debian_arch board: $*"
	rm -rf "$root.part"
	mkdir -p "$state/lists/partial" "$root.debs/partial" "$root.part"/usr/{bin,lib,sbin}
	# Releases differ in what is below usr/. With these links, either path finds a file.
	ln -s usr/{bin,lib,sbin} "$root.part"
	: >"$state/status"
	: >"$state/log"
	if ! download "$@"; then
		tail -n 5 "$state/log" >&2
		! grep -qE "$offline" "$state/log" ||
			die "no network: cannot download $* for $debian_arch"
		die "Debian has no $* for $debian_arch; see $state/log"
	fi
	for deb in "$root.debs"/*.deb; do
		dpkg-deb --fsys-tarfile "$deb" | tar -xC "$root.part" --keep-directory-symlink
	done
	mv "$root.part" "$root"
	rm -rf "$root.debs"
fi
echo "$root"
