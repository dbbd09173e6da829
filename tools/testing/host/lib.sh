# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Sourced by the host's tests, which report in the same form as the board's.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../sim/scripts/env.sh"

# shellcheck disable=SC2034
host=$top/tools/testing/host
checks=0
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

fail() { echo "$*"; exit 1; }
finish() { echo "1..$checks"; }

# check TITLE COMMAND...: the first command in it that fails ends the test.
check() {
	local title=$1 status
	shift

	checks=$((checks + 1))
	set +e
	(set -e; "$@") >"$tmp/output" 2>&1
	status=$?
	set -e
	if [ $status = 0 ]; then
		echo "ok - $title"
	else
		echo "not ok - $title"
		tail -n 40 "$tmp/output" | sed 's/^/#   /'
	fi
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

# The project's files, relative to $top, whether or not it is a git checkout
sources() {
	(cd "$top" && find . \( -name .git -o -path ./build \) -prune -o -type f ! -name '*.o' \
		! -name '*.ko' ! -name '*.mod*' ! -name '.*.cmd' ! -name '.*.d' ! -name '*.dtbo' \
		! -name Module.symvers ! -name modules.order ! -path ./tools/vcomctl/vcomctl \
		-printf '%P\n' | sort)
}

copy_sources() { mkdir -p "$1" && sources | tar -cC "$top" -T - | tar -xC "$1"; }
