# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Sourced in place of lib.sh by vcomctl's tests.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

said() { grep -qF -- "$1" /tmp/said || fail "wanted '$1', got: $(cat /tmp/said)"; }

# says TEXT ARGUMENT...: vcomctl succeeds, and prints TEXT.
says() { ends 0 "$@"; }

# ends STATUS TEXT ARGUMENT...
ends() {
	local status=0 wanted="$1" text="$2"
	shift 2

	vcomctl "$@" >/tmp/said 2>&1 || status=$?
	[ $status = "$wanted" ] || fail "status $status, not $wanted: $(cat /tmp/said)"
	said "$text"
}
