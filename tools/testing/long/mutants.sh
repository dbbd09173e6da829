#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# mutants.sh [TEXT]: break a copy of the drivers in one way at a time. The board's tests must
# notice. TEXT picks the mutants whose titles contain it.
export SIM_FLAVOUR=${SIM_FLAVOUR:-plain}
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

# What goes wrong, the file, the sed program that does it, and the suite that must
# notice if KUnit does not
mutants=(
	"the P bit is swapped" lm8342.c
	's/CODE, code) | LM8342_P/CODE, code)/; s/CODE, vcom->code), I2C/CODE, vcom->code) | 1, I2C/' kunit
	"WP_N stays high after a store" lm8342.c
	's/protected = lm8342_protect(st)/protected = 0/' kunit
	"any error of the bus counts as a silent chip" lm8342.c
	's/ret == -ENXIO || ret == -EREMOTEIO/ret < 0/' kunit
	"a short silence is evidence of a store" lm8342.c
	's/\(SILENT_MS\t*\)90/\10/' kunit
	"programming is timed from before its write" lm8342.c
	's/\tsent = ktime_get()/\tsent = began/' lm8342
	"another LM8342 is fitted, and a repeated store passes it by" lm8342.c
	's/repeat && lm8342_resting_code(vcom) == vcom->code/repeat/' kunit
	"the ignored pulse is dropped" isl24202.c
	's/\tpulses++;/\tpulses += 0;/' kunit
	"CE falls while the chip programs" isl24202.c
	's/^\topened = isl24202_open_switch/\tvcom_drive(\&st->ce, false);\n&/' kunit
	"pulses are 190 us" isl24202.c
	's/\(PULSE_US\t*\)200/\1190/' fast-cpu
	"a line of unknown direction is taken for an input" isl24202.c
	's/!= GPIO_LINE_DIRECTION_IN/== GPIO_LINE_DIRECTION_OUT/' kunit
	"a code that the bus refused is cached" vcom-output.c
	's/^\t\tret = core->chip->set_code(vcom, code);/&\n\t\tvcom->code = code;/' kunit
	"a repeated store programs again" vcom-store.c
	's/just_stored = !ret/just_stored = false/' kunit
	"a store after a write does not program" vcom-output.c
	'/^\tcore->just_stored = false/d' kunit
	"a store does not check its supplies" vcom-store.c
	's/uV && uV < min_uV/false/' kunit
	"a voltage that was asked for in the dark keeps its first code" vcom-output.c
	's/core->request_uv = uV/core->request_uv = 0/' kunit
	"another ISL24202 is fitted in a power-down, and taken for the old" vcom-wake.c
	's/ret || !down || !core->chip->forget/true/' kunit
	"another chip is fitted, and rescan keeps the old code" vcom-wake.c
	'/core->vcom.code = VCOM_UNKNOWN/d' kunit
	"CE stays high when a rail falls" vcom-power.c
	's/^\treturn vcom_make_safe(power);/\treturn 0;/' kunit
	"a boot loader's pins stay driven" vcom-power.c
	'/power->state = VCOM_UNSAFE;/d' kunit
	"a wake leaves the limits" vcom-wake.c
	'/vcom_keep_to_limits/d' kunit
	"a failed power-down is not undone" vcom-power.c
	's/ret && was_on/!was_on \&\& false/' kunit
	"resume powers up a missing panel" vcom-sleep.c
	's/!power->present && !power->claimed/false/' kunit
	"the regulator core may overwrite the calibration" vcom-node.c
	's/apply_uV = false/apply_uV = true/' regulator
	"AVDD comes up before VDD" vcom-internal.h
	's/VCOM_VDD, VCOM_AVDD }/VCOM_AVDD, VCOM_VDD }/' kunit
	"a rail is believed while it is off" vcom-rail.c
	's/regulator_count_voltages(rail->supply) != 1/false/' kunit
	"a rail whose parent failed is still counted" vcom-rail.c
	's/held = ret && rail->disabling/held = ret/' kunit
	"a rail that a failed disable has cut is taken to be up" vcom-rail.c
	's/regulator_is_enabled(rail->supply) == 0/false/' kunit
	"a write wakes a sleeping ADD8502" add8502-pins.c
	's/return asleep ? 0 : add8502_send/return add8502_send/' kunit
	"COM passes through a third level" add8502-pins.c
	's/^\tret = vcom_drive(&st->lines\[ADD8502_REV1\], com ==/\tvcom_drive(\&st->lines[ADD8502_CM], true);\n&/' kunit
	"COM_M rises before VDD" add8502.h
	's/ADD8502_VDD, ADD8502_VL, ADD8502_SUPPLY_COM_M/ADD8502_SUPPLY_COM_M, ADD8502_VL, ADD8502_VDD/' kunit
	"VDD falls below a COM_M that stays up" add8502-power.c
	's/rails_suit = true/rails_suit = false/' kunit
	"unbind lets go of a VDD that COM_M needs" vcom-rail.c
	's/^\tif (!rail->kept)/\tif (true)/' kunit
	"one ready poll ends a store" lm8342.c
	's/polls->ready < LM8342_AGREEING_POLLS/!polls->ready/' kunit
	"a disable that was refused takes effect" vcom-switch.c
	's/ret && power->waiting/false/' kunit
	"a wake is tried only once" vcom-power.c
	's/\(RETRY_MS\t*\)350/\10/' kunit
	"suspend cuts the rails under a consumer" vcom-sleep.c
	's/ASLEEP_ON || vcom_needs_rails_in_sleep(power)/ASLEEP_ON/' kunit
	"the late phase keeps the rails" vcom-sleep.c
	's/^\t\tvcom_release_rails(power);/\t\treturn 0;/' kunit
	"a write in sleep goes to the chip" vcom-power.c
	's/power->state == VCOM_ON && power->phase != VCOM_AWAKE/false/' kunit
	"a rail falls in sleep, and the count is kept" vcom-power.c
	'/power->ops->lose_rail(power);/d' kunit
	"a forced disable is vetoed" vcom-power.c
	's/ || event & REGULATOR_EVENT_FORCE_DISABLE//' kunit
	"a rail that falls without notice is waited for" vcom-rail.c
	's/rail->silent = /rail->silent = false \&\& /' display
	"the power-on codes reach the pins" add8502-power.c
	'/\.prepare = /s/add8502_prepare/0 ? add8502_prepare : NULL/' kunit
	"a damaged record gives its codes" add8502-cell.c
	's/ || !add8502_records_equal(&record, &whole)/ || (false \&\& whole.crc)/' kunit
	"a torn store succeeds" add8502-cell.c
	's/? 0 : -EIO/? 0 : 0/' kunit
	"held codes are stored" add8502-cell.c
	's/^\tif (!on_pins)/\tif (false)/' kunit
)

picked=()
for ((i = 0; i < ${#mutants[@]}; i += 4)); do
	[[ ${mutants[i]} != *"$*"* ]] || picked+=("${mutants[@]:i:4}")
done
[ ${#picked[@]} -gt 0 ] || die "no mutant's title contains '$*'"

copy=$tmp/copy
copy_sources "$copy"

# Print the first test that fails. A mutant that does not build has not been caught.
first_failure() {
	"$copy/tools/testing/boots.sh" "$@" >"$tmp/log" 2>&1 || die "$(tail "$tmp/log")"
	grep -m1 '^not ok' "$tmp/log" || true
}

# The same for KUnit. The suites that are named like the mutant's file come first, to save time.
first_kunit_failure() {
	local name=${1%.*} suites

	suites=$(cd "$top/kunit" && printf '%s\n' *_kunit.c | sed 's/\.c$//')
	suites=$({ grep "^${name/-/_}" <<<"$suites" || true; grep "^${name%-*}" <<<"$suites"; echo "$suites"; } |
		awk '!seen[$0]++' | xargs)
	"$copy/tools/sim/scripts/image.sh" >"$tmp/log" 2>&1 || die "$(tail "$tmp/log")"
	"$copy/tools/sim/scripts/boot.sh" --timeout 3600 --icount 3 --append log_buf_len=2M demo \
		"UNTIL_FAILURE=1 /tests/kunit.sh $suites" </dev/null >"$tmp/log" 2>&1 ||
		echo "not ok - the board ran to its end" >>"$tmp/log"
	grep -m1 '^not ok' "$tmp/log" | sed 's/ - / - on kunit: /' || true
}

say "Testing the drivers as they are"
mapfile -t suites < <(printf '%s\n' "${picked[@]}" | sed -n '4~4p' | grep -vx kunit)
verdict=
[ ${#suites[@]} = 0 ] || verdict=$(first_failure "${suites[@]}")
verdict+=$(first_kunit_failure vcom-power.c)
[ -z "$verdict" ] || die "the tests fail without a mutant: $verdict"

caught=0 by_kunit=0 missed=0
set -- "${picked[@]}"
while [ $# -gt 0 ]; do
	file=drivers/iio/dac/$2
	sed "$3" "$top/$file" >"$copy/$file"
	! cmp -s "$top/$file" "$copy/$file" || die "'$1' no longer applies to $2"

	verdict=$(first_kunit_failure "$2")
	if [ -n "$verdict" ]; then
		by_kunit=$((by_kunit + 1))
	elif [ "$4" != kunit ]; then
		verdict=$(first_failure "$4")
	fi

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

echo "KUnit alone caught $by_kunit."
echo "$caught passed, $missed failed"
[ $missed = 0 ]
