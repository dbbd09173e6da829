#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Fail every bus, GPIO and supply call of an operation in turn, on the stress board.
# shellcheck source=tools/testing/guest/lib.sh
. /tests/lib.sh

# "outright" halves the work, by leaving out calls that fail after taking effect.
[ "${1-}" = outright ] && ways=0 || ways="0 1"

# walk SETUP ACTION UNCHANGED DONE ABSORBED
# After SETUP has fitted a new chip, ACTION's nth call fails, first outright and then after
# taking effect. That must give an error and leave UNCHANGED true. Another ACTION must
# then make DONE true. ABSORBED calls are ones that the driver may ride out.
walk() {
	for late in $ways; do
		n=0 absorbed=0
		while :; do
			$1
			model fail_in=$((n += 1)) fail_late="$late"
			$2 && failed=0 || failed=1
			model fail_in=0
			probe faults
			[ "$value" = 1 ] || break
			echo "call $n, late=$late"
			if [ "$failed" = 1 ]; then
				$3
				$2 || fail "the next try failed too"
			else
				absorbed=$((absorbed + 1))
			fi
			$4
			unbind
			pins rails_enabled=0
		done
		forget_log
		[ "$failed" = 0 ] || fail "it failed without a fault"
		$4
		[ $((n - 1)) -gt $absorbed ] || fail "no call gave an error"
		[ $absorbed -le "$5" ] || fail "$absorbed faults gave no error"
	done
}

anew() { renew; "$@"; }
try_bind() { bind 2>/dev/null; }
released() { ! bound && pins rails_enabled=0; }

# A device that fails to resume does not fail the suspend.
try_suspend() {
	try freeze /sys/power/state && ! dmesg | grep -q 'failed to resume' && return
	forget_log
	return 1
}

code_is() { is out_current0_raw "$1"; pins reg="$1" rails_enabled=2; }
at_40() { put 40 out_current0_raw; }
is_40() { code_is 40; pins burns=0; }
try_43() { try 43 out_current0_raw; }
try_mv() { try "$millivolts" out_voltage0_input; }
is_43() { code_is 43; }
try_store() { try 1 store_eeprom; }
still_40() { code_is 40; pins busy=0; }
stored() { still_40; pins eeprom=40; case $CHIP in lm) pins WP_N=0 ;; *) pins PROG=0 ;; esac; }
try_down() { try 1 out_current0_powerdown; }
try_up() { try 0 out_current0_powerdown; }
is_down() { is out_current0_powerdown 1; is out_current0_raw 40; pins rails_enabled=0; }
factory() { probe eeprom; pins reg="$value" rails_enabled=2 burns=0; }
keeps_40() { is out_current0_raw 40; }

# With the EEPROM known and near, a restore is a few pulses and not hundreds.
near_40() {
	renew eeprom=38
	case $CHIP in isl*) put 38 out_current0_assume_raw ;; esac
	at_40
}

down_at_40() {
	renew eeprom=38
	put 1 out_current0_powerdown
	case $CHIP in isl*) put 38 out_current0_assume_raw ;; esac
	at_40
}

panel_on() { near_40; consumer panel; put 1 "$USER/enable"; }
panel_off() { panel_on; put 0 "$USER/enable"; }
try_enable() { try 1 "$USER/enable"; }
try_disable() { try 0 "$USER/enable"; }

# The LM8342's probe reads again as it would after a burn, and only warns on VDD.
each lm probe walk unbound try_bind released factory 3
each "isl isl_free" probe walk unbound try_bind released factory 0
each "lm isl isl_free" "a code" walk near_40 try_43 is_40 is_43 0
millivolts=7807
each lm "a voltage" walk near_40 try_mv is_40 is_43 0
millivolts=8163
each isl "a voltage" walk near_40 try_mv is_40 is_43 0
# A failed poll counts as busy, and the burn goes on.
each lm store walk near_40 try_store still_40 stored 16
each "isl isl_free" store walk near_40 try_store still_40 stored 0
each "lm isl isl_free" power-down walk near_40 try_down is_40 is_down 0
each "lm isl isl_free" wake walk down_at_40 try_up is_down is_40 0
each "lm isl isl_free" "suspend and resume" walk near_40 try_suspend keeps_40 is_40 0
each "lm isl" "a consumer's enable" walk panel_off try_enable is_down is_40 0
each "lm isl" "a consumer's disable" walk panel_on try_disable is_40 is_down 0

# On rails that stay up, the enable itself moves the counter.
enable_in_place() {
	for n in 1 2 3 4; do
		panel_off
		put 43 out_current0_raw
		model fail_in=$n
		refused EIO 1 "$USER/enable"
		pins ctl_driven=0 CE=0
		put 1 "$USER/enable"
		is_43
	done
}
each isl_steady "an enable that fails leaves no pin driven" enable_in_place

# A rescan that fails has forgotten the old chip all the same.
swapped() { near_40; fit 50; }
try_rescan() { try 1 rescan; }
forgotten() { is out_current0_powerdown 1; unreadable ENODATA out_current0_raw; pins burns=0; }
each lm rescan walk swapped try_rescan forgotten factory 1
each "isl isl_free" rescan walk swapped try_rescan forgotten factory 0

stepped() { put 2 out_current0_step; }
try_step() { try -3 out_current0_step; }
try_recall() { try 1 recall_eeprom; }
at_130() { pins reg=130; unreadable ENODATA out_current0_raw; }
at_127() { pins reg=127; }
each isl_free "a blind step" walk "anew stepped" try_step at_130 at_127 0
each isl_free recall walk "anew stepped" try_recall at_130 factory 0

# The GPIO fails half-way through a move, and goes on failing.
lose_count() {
	model fail_in="$1" fail_count=1000
	refused EIO "$2" "$3"
	logged "lost count"
	model fail_in=0 fail_count=1
	unreadable ENODATA out_current0_raw out_voltage0_input
}

lost() {
	for n in 5 6 7; do
		near_40
		lose_count $n 60 out_current0_raw
		refused EIO 40 out_current0_assume_raw
		put 43 out_current0_raw
		is_43

		lose_count $n 60 out_current0_raw
		put 1 store_eeprom
		pins eeprom=43
		is_43

		lose_count $n 60 out_current0_raw
		sleep_and_wake
		is_43
	done
}
each "isl isl_free" "a move that cannot be undone reports no code" lost

lost_blind() {
	stepped
	lose_count 6 9 out_current0_step
	model fail_in=2
	refused EIO 1 out_current0_step
	put 1 out_current0_step
	pins reg=131
}
each isl_free "blind steps come back after a lasting fault" lost_blind

unprotected() {
	# So short a burn takes the same number of polls every time.
	model burn_us=50000
	at_40
	probe calls
	before=$value
	put 1 store_eeprom
	probe calls
	put 41 out_current0_raw
	model fail_in=$((value - before)) fail_count=2
	refused EIO 1 store_eeprom
	logged "unprotected"
	pins WP_N=1
	put 1 out_current0_powerdown
	pins WP_N=0
}
each lm "a WP_N that stays high is reported, and lowered at the next power-down" unprotected

defaults() { pins dac_a=943 dac_b=40 asleep=0 PSK=1 com_uv=3300000 CV4=1 REV2=1 GS1=0; }
unchanged() {
	defaults
	is out_voltage0_raw 943
	is out_voltage_powerdown 0
	is com_source com_m
	is v4_source buffer
	is polarity positive
	agrees out_voltage12_input v0_uv
}
try_write() { try "$what" "$where"; }
has_effect() { pins "$effect"; }
asleep() { put 1 out_voltage_powerdown; put 500 out_voltage0_raw; }
still_asleep() { pins v0_uv=-1; is out_voltage_powerdown 1; }
held() { put 1 hold_updates; put 500 out_voltage0_raw; }
still_held() { pins dac_a=943 input_a=500; is hold_updates 1; }
mid() { put mid_three_state out_voltage_powerdown_mode; }
at_500() { put 500 out_voltage0_raw; }
keeps_500() { is out_voltage0_raw 500; }

each add probe walk unbound try_bind released defaults 0
while read -r what where effect setup check; do
	each add "$what > $where, after $setup" walk "anew $setup" try_write "$check" has_effect 0
done <<'TABLE'
500		out_voltage0_raw	dac_a=500	true	unchanged
vdd		com_source		com_uv=5000000	true	unchanged
com		v4_source		CV4=0		true	unchanged
negative	polarity		REV2=0		true	unchanged
1		out_voltage_powerdown	v0_uv=-1	true	unchanged
1		out_voltage_powerdown	v2_uv=-1	mid	unchanged
0		out_voltage_powerdown	dac_a=500	asleep	still_asleep
0		hold_updates		dac_a=500	held	still_held
TABLE
effect=dac_a=500
each add "suspend and resume" walk "anew at_500" try_suspend keeps_500 has_effect 0

out_of_step() {
	model fail_in=1 fail_count=1000 fail_late=1
	refused EIO 500 out_voltage0_raw
	refused EIO 501 out_voltage0_raw
	refused EIO gnd com_source
	model fail_in=0
	unreadable ENODATA out_voltage12_input out_voltage17_input
	put 41 out_voltage1_raw
	pins dac_a=943 dac_b=41
	agrees out_voltage12_input v0_uv
	forget_log
}
each add "after a lasting fault the pins are unknown until the next write" out_of_step

faulty_unbind() {
	for count in 1 2; do
		renew
		case $CHIP in isl*) at_40; model expect_breach=$((count - 1)) ;; esac
		[ "$CHIP" != lm ] || [ $count = 1 ] || break
		model fail_in=1 fail_count=$count
		unbind
		pins rails_enabled=0 faults=$count
	done
	forget_log
}
each "add lm isl_free" "unbind lets go of the supplies despite a fault" faulty_unbind

finish
