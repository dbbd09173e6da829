#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build, package and boot with this release's own kernel, and print a row of matrix.sh's table.
# shellcheck source=tools/sim/scripts/host.sh
. "$(dirname "$0")/../../sim/scripts/host.sh"

"$scripts/packages.sh" --update
linux=$(apt-cache depends "linux-headers-$(dpkg --print-architecture)" |
	grep -oP -m 1 'Depends: <?linux-headers-\K\d+\.\d+')
export SIM_LINUX=$linux
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

build() {
	local kernel

	"$scripts/packages.sh" "${board_packages[@]}"
	kernel=$("$scripts/kernel.sh")
	copy_sources "$tmp/copy"
	silent kmake -s -C "$tmp/copy" KDIR="$kernel" W=1 CONFIG_DEBUG_INFO_BTF_MODULES=
	! has_vcomctl || make -s -C "$tmp/copy" vcomctl CFLAGS="-O2 -Werror"
}

deb() { make -s -C "$tmp/copy" deb; }

# verdict STEP: its output goes to a log, which is named if it fails.
verdict() {
	say "$SIM_ROOT, Linux $linux: $1"
	check "$1" "$1" >"$out/$1.log"
	if grep -q '^ok' "$out/$1.log"; then
		echo ok
	else
		say "That failed; see $out/$1.log"
		echo FAILED
	fi
}

mkdir -p "$out"
row="$(verdict build)|$(verdict deb)"

say "$SIM_ROOT, Linux $linux: the guest suite, logged in $out/guest.log"
status=0
"$testing/run.sh" guest >"$out/guest.log" || status=1

compiler=$(gcc -dumpfullversion)
echo "$linux|$compiler|$row|$(tail -n 1 "$out/guest.log")"
[[ $status = 0 && $row != *FAILED* ]]
