#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl check, on the bring-up board: good boards pass, and each fault is named.
# shellcheck shell=dash source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

# On a terminal, it would wait for a yes.
exec </dev/null

# The voltmeter reads the model's pin.
# If $READS is set, that command prints the $nth reading, from the pin's $uv.
cat >/tmp/voltmeter <<'SH'
. "$1/state.sh"
sim_vcom_uv=${sim_out_uv-}
eval "uv=\$sim_${VCOMCTL_PIN}_uv"
if [ -z "${READS-}" ]; then
	echo "$uv uV"
else
	read -r nth </tmp/readings
	echo $((nth += 1)) >/tmp/readings
	eval "$READS"
fi
SH

output() {
	case $CHIP in
	add*)	read_state; value="${sim_dac_a-} ${sim_dac_b-} ${sim_REV2-} ${sim_asleep-} ${sim_PSK-}" ;;
	*)	read_model reg ;;
	esac
}

# checks STATUS TEXT ARGUMENT...: and the output is back, with nothing programmed.
checks() {
	local before

	output
	before=$value
	echo 0 >/tmp/readings
	ends "$1" "$2" check "$CHIP" --meter "set $SIM; . /tmp/voltmeter" --settle 200ms "$3" ${4+"$4"}
	output
	[ "$value" = "$before" ] || fail "the output was $before, and is $value"
	case $CHIP in add*) ;; *) pins burns=0 ;; esac
}

# passes COMMAND...
passes() {
	model "$@"
	checks 0 '"passed": true' --json
	! grep skipped /tmp/said || fail "it left something out"
}

# blames CAUSE TEXT COMMAND...: that cause, and no other
blames() {
	local cause="$1" text="$2"
	shift 2

	model "$@"
	checks 1 "$text" --json
	said "\"causes\": [{\"cause\": \"$cause\""
	[ "$(grep -o '"cause"' /tmp/said | wc -l)" = 1 ] || fail "$(cat /tmp/said)"
}

in_words() {
	checks 0 "PASS" --timeout 5
	for text in "Unplug the panel" "$1" "Linux $(uname -r)" "vcomctl 0." "$2"; do
		said "$text"
	done
}
# The datasheets' examples give 8478.8, 8500.7 and 4392.4 mV.
each lm "a good board passes, in words" in_words "WP_N low" "8479 +/- "
each isl "a good board passes, in words" in_words "programming voltage" "8501 +/- "
each add "a good board passes, in words" in_words "red lead on V0" "4392 +/- "

# Each resistor and the supply 1 % off, and the datasheets' errors, all to one side
each "lm lm_limited" "the highest good board passes" passes \
	r1=46629 r2=62115 rset=10100 supply_error=10 zero_error=-10 full_error=-40 bow=-10
each lm "the lowest" passes r1=47571 r2=60885 rset=9900 supply_error=-10 zero_error=15 full_error=40 bow=10
each lm "the steepest" passes r1=47571 r2=62115 rset=9900 supply_error=10 zero_error=-10 full_error=40
each "isl isl_limited" "the highest good board passes" passes \
	r1=35046 r2=46864 rset=7575 supply_error=10 zero_error=-30 full_error=-80 bow=-20
each isl "the lowest" passes r1=35754 r2=45936 rset=7425 supply_error=-10 zero_error=30 full_error=80 bow=20
each isl "the flattest" passes r1=35046 r2=45936 rset=7575 supply_error=-10 zero_error=30 full_error=-80
each add "the highest good board passes" passes supply_error=10 error_uv=20000
each add_least "the lowest, with REV2 held low" passes supply_error=-10 error_uv=-20000 REV2=0

names_the_part_that_would_fit() {
	blames "$BLAMED" "would fit" "$FAULT"
	member "$MEMBER"
	close_to "$MEMBER" $((value / 100)) "$FITS" "$WITHIN"
}
each lm "an RSET of 12k is found" \
	given BLAMED=resistors MEMBER=rset_ohms FITS=12000 WITHIN=10 FAULT=rset=12000 names_the_part_that_would_fit
each isl_limited "an RSET of 4k7 is found" \
	given BLAMED=resistors MEMBER=rset_ohms FITS=4700 WITHIN=10 FAULT=rset=4700 names_the_part_that_would_fit
each "lm isl" "an AVDD of 12 V is found" \
	given BLAMED=supply MEMBER=avdd_mv FITS=12000 WITHIN=10 FAULT=supply_error=-200 names_the_part_that_would_fit
each lm "R1 and R2 are swapped" blames supply "R1 and R2" r1=61500 r2=47100
each add "a VDD of 4.7 V is found" blames supply "is 469" supply_error=-60

each "lm isl_least" "an open RSET" blames no_movement "does not move" rset=2000000000
each add_least "/PSK is held low" blames no_movement /PSK PSK=0
each lm "a buffer that stops at 7 V" blames clipping "at 7000 mV:" lowest_uv=7000000
each isl "a buffer that stops at 8.2 V" blames clipping "at 8200 mV:" highest_uv=8200000
each isl "... and at 7.2 V" blames clipping "at 7200 mV:" lowest_uv=7200000

# Such a chip answers a read with P first too, and only an odd code then looks ready.
p_first() {
	renew p_first=1 eeprom=65
	blames p_bit "$1" "$2"
}
each "lm lm_limited" "P comes first, and even with WP_N high nothing is programmed" p_first doubled WP_N=1
each lm_least "P comes first, and there are no claims to go by" p_first "do not arrive" WP_N=0

# A filter of 10 nF needs a delay of 1.4 ms, and these have 20 us.
each "isl isl_limited isl_least" "pulses merge" blames lost_pulses isil,ctl-settle-us \
	filter_pf=10000 expect_breach=1
each "isl isl_limited" "one pulse in 20 is lost" blames lost_pulses isil,ctl-settle-us lose_every=20
each "isl isl_limited" "one pulse in 20 counts twice" blames lost_pulses twice double_every=20
each isl "... only upward" blames lost_pulses twice double_every=20 miscount_way=1
each isl "... only downward" blames lost_pulses twice double_every=20 miscount_way=-1
each isl "one pulse in 150 counts twice" blames lost_pulses twice double_every=150
each isl "pulses are lost only upward" blames lost_pulses loses lose_every=20 miscount_way=1
each isl "... only downward" blames lost_pulses loses lose_every=20 miscount_way=-1
each "isl isl_limited" "it does not count up" blames one_way "to lower codes" stuck_way=1
each "isl isl_least" "it does not count down" blames one_way "pull resistor" stuck_way=-1
each "isl isl_limited" "no pulse is ignored" blames one_off "wrong by 1 step" to_ignore=0
each isl "two are" blames one_off "wrong by 1 step" to_ignore=2

each "lm isl" "it wakes late, and loses its code" blames power_down "did not come back" \
	late_reset_ms=150
each add "its port is dead in a power-down" blames power_down "did not come back" psk_deafens=1

# The output is a share of the supply, so a drift of either is a drift of the readings.
# drifts THOUSANDTHS: from then on, the meter is off by this expression of $nth.
drifts() { export READS="echo \$(((uv + uv / 1000 * ($1) + 500) / 1000)) mV"; }

# passes_a_jump THOUSANDTHS READING...: whichever of these readings is the first to show it
passes_a_jump() {
	local size="$1" at
	shift

	for at; do
		drifts "nth >= $at ? $size : 0"
		passes supply_error=0
	done
}
each lm "AVDD changes by 0.2 % in the power-down" passes_a_jump 2 7
# These are the second readings of the comparisons.
each isl "AVDD changes by 0.1 % in any comparison" passes_a_jump 1 5 8 9 11
each add "VDD changes by 0.7 % in the power-down" passes_a_jump 7 3

# changes_range READING...: from any of these readings on, it shows 10 mV, and rounds down.
changes_range() {
	local at

	for at; do
		export READS="[ \$nth -lt $at ] && echo \$((uv / 100))e-4 || echo \$((uv / 10000))e-2"
		checks 0 PASS --timeout 5
	done
}
each lm "the meter changes range" changes_range 7
each isl "the meter changes range" changes_range 5 9 11

# with_drift THOUSANDTHS COMMAND...
with_drift() { drifts "$1"; shift; "$@"; }
each lm "a supply that keeps rising is not taken for a fault" \
	with_drift "nth > 6 ? 2 * (nth - 6) : 0" blames drift "not steady"
each lm "a jump of 2 % is not taken for clipping" \
	with_drift "nth > 4 ? 20 : 0" blames drift "not steady"
each lm "a difference that has no cause and does not repeat is in doubt" \
	with_drift "nth == 7 ? 2 : 0" blames drift "not steady"
each isl "drift does not hide a miscount" \
	with_drift "nth / 3" blames lost_pulses twice double_every=20
each isl "... nor a pulse that is not ignored" \
	with_drift "nth > 11" blames one_off "wrong by 1 step" to_ignore=0

# The EEPROM's code then reads 7.5, which looks too coarse to show a step.
drops_zeros() {
	export READS="awk \"BEGIN { print int(\$uv / 1000 + 4) / 1000 }\""
	blames one_off "" to_ignore=0
	said '"measured_mv": 7500,'
}
each isl "... nor does a meter that leaves out zeros" drops_zeros

each add "another mask" blames mask "positive = <400 271 203 100 3>; adi,tap-points-negative = <31 215 250" \
	tap_p0=400 tap_p3=100 tap_n2=250

undescribed() {
	checks 0 '"expected_mv": null' --json
	for pair in "$@"; do
		member "${pair%=*}"
		close_to "${pair%=*}" "$value" "${pair#*=}" 5
	done
}
each lm_least "with no resistors, the range and the step are told" undescribed \
	min_mv=649400 max_mv=847880 step_mv=1563
each isl_least "with no resistors, the range and the step are told" undescribed \
	min_mv=650050 max_mv=850070 step_mv=784

keeps_to_the_limits() {
	put "$START" out_current0_raw
	checks 0 PASS --timeout 5
	ends 0 PASS check "$CHIP" --settle 0 --meter "grep ^reg= $SIM/state >>/tmp/$CHIP; set $SIM; . /tmp/voltmeter"
	[ "$(cut -d= -f2 "/tmp/$CHIP" | sort -n | sed -n '1p; $p' | xargs)" = "$ENDS" ] || fail "$(cat "/tmp/$CHIP")"
}
each lm_limited "it keeps to the limits, and an unstored code comes back" \
	given START=20 ENDS="12 107" keeps_to_the_limits
each isl_limited "it keeps to the limits, and an unstored code comes back" \
	given START=100 ENDS="90 191" keeps_to_the_limits

# stopped STATUS TEXT COMMAND: the meter runs COMMAND at its third reading.
stopped() {
	local before

	output
	before=$value
	: >/tmp/count
	ends "$1" "$2" check "$CHIP" --settle 0 \
		--meter "echo >>/tmp/count; [ \$(wc -l </tmp/count) != 3 ] || { $3; }; set $SIM; . /tmp/voltmeter"
	output
	[ "$value" = "$before" ] || fail "the output was $before, and is $value"
}
# shellcheck disable=SC2016
each "lm isl add" "Ctrl-C puts the output back" stopped 130 Interrupted 'kill -INT $PPID; sleep 9'
each lm "so does a meter that is over range" stopped 1 "over range" "echo OL; exit"

powered_down_meanwhile() {
	(await rails_enabled=0 && killall -INT vcomctl) &
	checks 130 Interrupted --json
	is out_current0_powerdown 0
}
each lm "... and Ctrl-C during the power-down" powered_down_meanwhile

probe_stays() { ends 1 "the meter stayed" check add --settle 0 --meter "VCOMCTL_PIN=v0; set $SIM; . /tmp/voltmeter"; }
each add "a meter that stays on V0 is not taken for another mask" probe_stays

finish
