#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Break a copy of the drivers in one way at a time. The board's tests must notice.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

# What goes wrong, the file, and the sed program that does it
mutants=(
	"the P bit is swapped" lm8342.h
	's/code) | LM8342_P;/code);/; t; s/CODE, code);/CODE, code) | LM8342_P;/'
	"the ignored pulse is dropped" isl24202.c
	's/\tpulses++;/\tpulses += 0;/'
	"CE is released early, in the burn" isl24202.c
	's/^\topened = isl24202_end_burn/\tvcom_drive(st->ce, false);\n&/'
	"pulses are 190 us" isl24202.c
	's/\(PULSE_US\t*\)200/\1190/'
	"WP_N stays high after a store" lm8342.c
	's/protected = lm8342_protect(st)/protected = 0/'
	"a code that the bus refused is cached" vcom-output.c
	's/^\t\tret = vcom->chip->set_code(vcom, code);/&\n\t\tvcom->code = code;/'
	"what is stored already is burnt again" vcom-output.c
	's/vcom->stored != vcom->code)/vcom->stored >= 0)/'
	"the regulator core may overwrite the calibration" vcom-regulator.c
	's/apply_uV = false/apply_uV = true/'
	"a store does not check its supplies" vcom-output.c
	's/uV == -ENODATA || uV >= min_uV/uV == -ENODATA || uV >= 0/'
	"AVDD comes up before VDD" vcom-calibrator.h
	's/VCOM_VDD, VCOM_AVDD,/VCOM_AVDD, VCOM_VDD,/'
	"a write wakes a sleeping ADD8502" add8502.c
	's/if (ret && next.option\[ADD8502_POWER\] != ADD8502_FULL_SHUTDOWN)/if (ret)/'
	"COM passes through a third level" add8502.c
	's/return \(vcom_drive(st->rev1, com.*)\) ?: \(vcom_drive(st->cm, true)\)/return \2 ?: \1/'
)

# The quick suites first
rounds=("lm8342 isl24202 add8502 kunit fast-cpu" "calibrator regulator sleep shutdown" "random faults")

copy=$tmp/copy
copy_sources "$copy"

# Print the first test that fails. A mutant that does not build has not been caught.
first_failure() {
	local round

	for round in "${rounds[@]}"; do
		# shellcheck disable=SC2086
		"$copy/tools/testing/host/guest.sh" $round >"$tmp/log" 2>&1 || die "$(tail "$tmp/log")"
		! grep -m1 '^not ok' "$tmp/log" || return 0
	done
}

say "Testing the drivers as they are"
verdict=$(first_failure)
[ -z "$verdict" ] || die "the tests fail without a mutant: $verdict"

caught=0 missed=0
set -- "${mutants[@]}"
while [ $# -gt 0 ]; do
	file=drivers/iio/dac/$2
	sed "$3" "$top/$file" >"$copy/$file"
	! cmp -s "$top/$file" "$copy/$file" || die "'$1' no longer applies to $2"

	verdict=$(first_failure)
	if [ -n "$verdict" ]; then
		echo "caught: $1 (by ${verdict#not ok - * })"
		caught=$((caught + 1))
	else
		echo "MISSED: $1"
		missed=$((missed + 1))
	fi
	cp "$top/$file" "$copy/$file"
	shift 3
done

echo "$caught passed, $missed failed"
[ $missed = 0 ]
