# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the host's tests, which report in the same form as the board's.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../sim/scripts/env.sh"

# Debian 11 has no KUnit with parameters, and its libiio and libdrm are too old for the tests.
chips_only() { [ ! -d "$SIM_LINUX" ] && linux_before 5.11; }

# The drivers and their tests do without that folder.
has_vcomctl() { [ -d "$top/tools/vcomctl" ]; }

# The board gets the KUnit suites. The demo does without, and so needs no kernel source.
chips_only || export SIM_KUNIT=m

testing=$top/tools/testing
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT
# shellcheck source=tools/testing/lib/check.sh
. "$testing/lib/check.sh"

# read_lists FUNCTION: call it for each line of that kind in the lists of suites.
read_lists() {
	local kind list

	for list in "$testing/suites/list.sh" "$top"/tools/*/tests/list.sh; do
		[ -e "$list" ] || continue
		for kind in on_host on_board benchmark; do
			[ $kind = "$1" ] || eval "$kind() { :; }"
		done
		# shellcheck source=/dev/null
		here=${list%/*} . "$list"
	done
}

# note TEXT: something that this host cannot test as another does. run.sh repeats it at the end.
note() { echo "# note: $*"; }

# include COMMAND...: its tests count as this script's.
include() {
	"$@" | tee "$tmp/included" | sed '/^1\.\./d'
	checks=$((checks + $(sed -n 's/^1\.\.//p' "$tmp/included")))
}

# built FOLDER MODULES: it holds exactly those, which may be compressed.
built() {
	same "$(find "$1" -name '*.ko' -printf '%f\n' -o -name '*.ko.xz' -printf '%f\n' |
		sed 's/\.xz$//' | sort | xargs)" "$2"
}

# silent COMMAND...: it succeeds, and has nothing to say.
silent() {
	local said

	said=$("$@" 2>&1) || fail "$said"
	[ -z "$said" ] || fail "$said"
}

# complains TEXT COMMAND...: it fails, and says TEXT.
complains() {
	local said

	! said=$("${@:2}" 2>&1) || fail "it succeeded: $said"
	grep -qF -- "$1" <<<"$said" || fail "wanted '$1', got: $said"
}

# is_complete LOG [SUITES]: at least that many suites, or one, have announced their tests
# with a line such as 1..5, and the log has a result for each of those tests.
is_complete() {
	awk -F . -v wanted="${2-1}" '
		/^1\.\.[1-9][0-9]*$/ { suites++; announced += $3 }
		/^(not )?ok - / { results++ }
		END { exit !(suites >= wanted && results == announced) }' "$1"
}

# passes COMMAND...: it runs tests, as many as it announces, and all of them pass.
passes() {
	"$@" </dev/null 2>&1 | tee "$tmp/inner"
	! grep -q '^not ok' "$tmp/inner" && is_complete "$tmp/inner"
}
