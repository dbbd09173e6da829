#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Break a copy of the drivers in one way at a time. The board's tests must notice.
export SIM_FLAVOUR=${SIM_FLAVOUR:-plain}
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

# What goes wrong, the file, the suite that must notice, and the sed program that does it
mutants=(
	"the P bit is swapped" lm8342.h lm8342
	's/code) | LM8342_P;/code);/; t; s/CODE, code);/CODE, code) | LM8342_P;/'
	"the ignored pulse is dropped" isl24202.c isl24202
	's/\tpulses++;/\tpulses += 0;/'
	"CE is released early, in the burn" isl24202.c isl24202
	's/^\topened = isl24202_end_burn/\tvcom_drive(st->ce, false);\n&/'
	"pulses are 190 us" isl24202.c fast-cpu
	's/\(PULSE_US\t*\)200/\1190/'
	"WP_N stays high after a store" lm8342.c lm8342
	's/protected = lm8342_protect(st)/protected = 0/'
	"a code that the bus refused is cached" vcom-output.c fast-cpu
	's/^\t\tret = core->chip->set_code(vcom, code);/&\n\t\tvcom->code = code;/'
	"a repeated store burns again" vcom-output.c calibrator
	's/just_stored = !ret/just_stored = false/'
	"a store after a write does not burn" vcom-output.c calibrator
	'/^\tcore->just_stored = false/d'
	"another LM8342 is fitted, and a repeated store passes it by" lm8342.c swap
	's/repeat && lm8342_read(st) == vcom->code/repeat/'
	"another ISL24202 is fitted in a power-down, and taken for the old" vcom-power.c fast-cpu
	's/!ret && down && core->chip->forget/false/'
	"another chip is fitted, and rescan keeps the old code" vcom-power.c swap
	'/core->vcom.code = VCOM_UNKNOWN/d'
	"an enable does not wait for slow rails" vcom-regulator.c panels
	's/return -EAGAIN;/return 0;/'
	"a disable that was refused is tried again" vcom-regulator.c kunit
	'/cancel_delayed_work(&reg->work)/d'
	"CE stays high when a rail falls" vcom-power.c panels
	's/event & REGULATOR_EVENT_PRE_DISABLE/event \& REGULATOR_EVENT_DISABLE/'
	"the regulator core may overwrite the calibration" vcom-board.c regulator
	's/apply_uV = false/apply_uV = true/'
	"a store does not check its supplies" vcom-output.c calibrator
	's/uV <= 0 || uV >= min_uV/uV <= 0 || uV >= 0/'
	"AVDD comes up before VDD" vcom-core.h lm8342
	's/VCOM_VDD, VCOM_AVDD,/VCOM_AVDD, VCOM_VDD,/'
	"a write wakes a sleeping ADD8502" add8502.c add8502
	's/if (ret && next.option\[ADD8502_POWER\] != ADD8502_FULL_SHUTDOWN)/if (ret)/'
	"COM passes through a third level" add8502.c add8502
	's/^\tret = vcom_drive(st->rev1, com ==/\tvcom_drive(st->cm, true);\n&/'
	"COM_M rises before VDD" add8502.c add8502
	's/hold_rail(&st->rails\[i\])/hold_rail(\&st->rails[ADD8502_SUPPLIES - 1 - i])/'
	"a rail whose parent failed is still counted" vcom-rail.h faults
	's/held = ret && rail->disabling/held = ret/'
	"a rail that a failed disable has cut is taken to be up" vcom-rail.h faults
	's/regulator_is_enabled(rail->supply) == 0/false/'
	"a boot loader's pins stay driven" vcom-power.c panels
	'/core->vcom.power = VCOM_STANDBY;/d'
	"a wake leaves the limits" vcom-power.c regulator
	'/vcom_keep_to_limits/d'
	"a burn is timed from before its write" lm8342.c lm8342
	's/sent_at = ktime_get()/sent_at = start/'
)

copy=$tmp/copy
copy_sources "$copy"

# Print the first test that fails. A mutant that does not build has not been caught.
first_failure() {
	"$copy/tools/testing/host/guest.sh" "$@" >"$tmp/log" 2>&1 || die "$(tail "$tmp/log")"
	grep -m1 '^not ok' "$tmp/log" || true
}

say "Testing the drivers as they are"
mapfile -t suites < <(printf '%s\n' "${mutants[@]}" | sed -n '3~4p')
verdict=$(first_failure "${suites[@]}")
[ -z "$verdict" ] || die "the tests fail without a mutant: $verdict"

caught=0 missed=0
set -- "${mutants[@]}"
while [ $# -gt 0 ]; do
	file=drivers/iio/dac/$2
	sed "$4" "$top/$file" >"$copy/$file"
	! cmp -s "$top/$file" "$copy/$file" || die "'$1' no longer applies to $2"

	verdict=$(first_failure "$3")
	if [ -n "$verdict" ]; then
		echo "caught: $1 (by ${verdict#not ok - * })"
		caught=$((caught + 1))
	else
		echo "MISSED: $1"
		missed=$((missed + 1))
	fi
	cp "$top/$file" "$copy/$file"
	shift 4
done

echo "$caught passed, $missed failed"
[ $missed = 0 ]
