# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced in place of board.sh by the tests that run a shift.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

# start ARGUMENT...: a shift, whose scanner is file 3
start() {
	rm -f /tmp/scanner /tmp/log.csv
	mkfifo /tmp/scanner
	vcomctl station "$CHIP" --sensor "${CHIP}_light" --store --log /tmp/log.csv "$@" \
		</tmp/scanner >/tmp/said 2>&1 &
	shift_pid=$! scanned=0
	exec 3>/tmp/scanner
	at_end "kill $shift_pid 2>/dev/null"
	await rails_enabled=0
}

# next SERIAL BEST_UV [ORDER]: plug in a panel, scan it, and wait for its verdict.
next() {
	pins rails_enabled=0
	swap_chip 20
	[ $# = 2 ] || model "$3"
	panel best_uv="$2"
	printf '%s\r\n\r\n' "$1" >&3
	scanned=$((scanned + 1))
	for _ in $(seq 200); do
		[ "$(grep -c '^{\|Yield\|has stopped' /tmp/said)" -lt $scanned ] || return 0
		usleep 200000
	done
	fail "no verdict: $(cat /tmp/said)"
}

ended() {
	exec 3>&-
	wait "$shift_pid" && status=0 || status=$?
	[ "$status" = "$1" ] || fail "status $status: $(cat /tmp/said)"
	pins rails_enabled=0
}
