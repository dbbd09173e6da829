#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The runners of make test and make bench, with suites and boots that are made to go wrong.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

unset ONLY SIM_LINUX SIM_ARCH SIM_FLAVOUR
copy_sources "$tmp/copy"
cd "$tmp/copy"

# shellcheck disable=SC2016
good='echo "ok - $0"; echo 1..1' killed='kill -KILL $PPID'

# script FILE COMMANDS
script() {
	printf '#!/bin/sh\n%s\n' "$2" >"$1"
	chmod +x "$1"
}

# In this copy, nothing is installed, built or booted, and every suite passes.
for file in tools/sim/scripts/{packages,image,extras}.sh "$tmp/sudo"; do
	script "$file" true
done
PATH=$tmp:$PATH
for file in tools/sim/scripts/boot.sh tools/testing/suites/host/*.sh tools/*/tests/host/*.sh; do
	[ ! -e "$file" ] || script "$file" "$good"
done

released_names() {
	local names=(lint overlays pi sigrok packages builds guest debug arm32)

	names+=(guest:{random,calibrator,swap,sleep,add8502,isl24202,lm8342,faults,libiio,panels})
	names+=(guest:{regulator,devicetree,undescribed,kunit,shutdown,fast-cpu})
	names+=(debug:{leaks,race,lockdep,memory,kunit})
	if has_vcomctl; then
		names+=(vcomctl instruments scanner station check screen)
		names+=(guest:{calibrate,station,vcomctl,adcs,check})
	fi
	make test ONLY="${names[*]}"
}
check "ONLY takes the name of every suite that was released" released_names

results_of() { make "$@" | grep '^ok - '; }

two_parts_make_all() {
	results_of test >parts
	results_of test-all ONLY=slow >>parts
	results_of test-all >whole
	diff <(sort parts) <(sort whole)
}
check "make test and the slow suites add up to make test-all" two_parts_make_all

# From here on, the lists have only these. A boot runs its command on the host.
rm -f tools/*/tests/list.sh
cat >tools/testing/suites/list.sh <<'LIST'
on_host quick lint ./lint
on_host quick first ./first
on_host quick second ./second
on_host slow unused ./unused
on_board quick board demo "" ./board
benchmark speed ./speed
LIST
# shellcheck disable=SC2016
script tools/sim/scripts/boot.sh 'for command; do :; done; exec "$command"'

# with SUITE COMMANDS TEST...: that suite does COMMANDS, and the others pass.
with() {
	local suite

	for suite in lint first second board; do
		script $suite "$good"
	done
	script "$1" "$2"
	"${@:3}"
}

ends_with() {
	"${@:2}" >said
	same "$(tail -n 1 said)" "$1"
}

check "make test counts the tests of every suite" \
	with first "$good" ends_with "4 passed, 0 failed" make test
check "a test that fails on the host fails the run" \
	with first 'echo "not ok - bad"; echo 1..1' complains "3 passed, 1 failed" make test
check "a test that fails on the board fails the run" \
	with board 'echo "not ok - bad"; echo 1..1' complains "3 passed, 1 failed" make test
check "a suite that stops early fails" \
	with first 'echo "ok - so far"' complains "not ok - the suite first ran to its end" make test
check "a suite that has no test fails" \
	with first 'echo 1..0' complains "not ok - the suite first ran to its end" make test
check "a suite that ends with an error fails" \
	with first "$good; exit 1" complains "not ok - the suite first ran to its end" make test
check "the suites that a killed lane did not reach fail" \
	with first "$killed" complains "not ok - the suite second ran" make test
check "a boot that announces more tests than it ran fails" \
	with board 'echo "ok - so far"; echo 1..2' complains "not ok - 6.12-arm64-stock board" make test
check "a boot that ends with an error fails" \
	with board "$good; exit 1" complains "not ok - 6.12-arm64-stock board" make test
check "a boot that leaves no result fails" \
	with board "$killed" complains "a boot has left no result" make test
check "ONLY refuses a suite that does not exist" \
	with first "$good" complains "no suite 'third'" make test ONLY="first third"
check "ONLY refuses a suite that the board does not have" \
	with first "$good" complains "no suite 'third' on this board" make test ONLY=guest:third

check "make bench passes if every target is met" \
	with speed 'echo "1 s met"' ends_with "1 targets met, 0 missed" make bench
check "make bench fails if a target is missed" \
	with speed 'echo "1 s met"; echo "9 s MISSED"' complains "1 missed" make bench
check "make bench fails if there is no figure" \
	with speed true complains "0 targets met" make bench
check "make bench fails if a benchmark stops early" \
	with speed 'echo "1 s met"; exit 1' complains "did not run to its end" make bench

finish
