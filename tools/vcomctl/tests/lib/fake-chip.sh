# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154,SC2034
# Sourced in place of host.sh: an LM8342 of plain files, in a mount namespace of this
# script's own, and a mock analyzer that faces its panel.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../testing/lib/host.sh"
# shellcheck source=tools/vcomctl/tests/lib/host.sh
. "$top/tools/vcomctl/tests/lib/host.sh"

# Packages are installed by now, for which the namespace's root would not do.
if [ -z "${OWN_MOUNTS-}" ]; then
	OWN_MOUNTS=1 unshare --map-root-user --mount "$tests/host/${0##*/}" "$@"
	exit
fi

chip=/sys/bus/iio/devices/iio:device0
mount -t tmpfs sysfs /sys/bus
mkdir -p $chip

# A chip at code 64, and a panel that wants 43
new_chip() {
	rm -f port script log.csv results
	echo lm8342 >$chip/name
	echo 64 >$chip/out_current0_raw
	echo "[0 1 127]" >$chip/out_current0_raw_available
	for name in out_current0_powerdown rescan store_eeprom; do
		echo 0 >$chip/$name
	done
	echo 43 >best
}

# For --meter: it prints 0.8 at the best code, and about 0.4 for each code away from that.
v_meter="mock-analyzer meter $chip/out_current0_raw"

# new_chip_and_analyzer MODEL [SCRIPT_LINE...]: the same, with a new analyzer
new_chip_and_analyzer() {
	new_chip
	printf '%s\n' "${@:2}" >script

	mock-analyzer "$1" $chip/out_current0_raw &
	mock=$!
	trap 'kill $mock 2>/dev/null || true' EXIT
	until [ -e port ]; do sleep 0.01; done
	analyzer=(--analyzer "$1:port" --settle 0)
}

# await COMMAND...: wait up to a minute for it to succeed.
await() {
	for _ in $(seq 6000); do
		! "$@" || return 0
		sleep 0.01
	done
	fail "never: $* ($(cat said))"
}

# holds FILE VALUE: libiio ends what it writes with a zero byte.
holds() { same "$(tr -d '\0' <"$chip/$1")" "$2"; }
