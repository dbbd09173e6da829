# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# The harness, on the host and on the board. A test is a function that `check` runs in a
# subshell, where the first command that fails ends it. $tmp must name a folder.

checks=0

fail() { echo "$*"; exit 1; }
same() { [ "$1" = "$2" ] || fail "'$1' is not '$2'"; }
finish() { echo "1..$checks"; }

# The board replaces these two, to look at the kernel's log.
after_each_test() { :; }
more_about_failure() { :; }

# check TITLE COMMAND...
check() {
	local title="$1" shell_options="$-" status
	shift

	checks=$((checks + 1))
	set +e
	(set -e; "$@"; after_each_test) >"$tmp/output" 2>&1
	status=$?
	case $shell_options in *e*) set -e ;; esac
	if [ $status = 0 ]; then
		echo "ok - $title"
	else
		echo "not ok - $title"
		{ tail -n 40 "$tmp/output"; more_about_failure; } | sed 's/^/#   /'
	fi
}

# given NAME=VALUE... COMMAND...: run a test with these variables, which name its figures.
given() {
	while [ "${1#*=}" != "$1" ]; do
		export "${1?}"
		shift
	done
	"$@"
}
