#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ADD8502 on mainline's spi-gpio and with each wiring, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

full="add add_inverted"
all="$full add_twin add_least"

outputs_agree() {
	for level in 0 1 2 3 4; do
		agrees "out_voltage$((12 + level))_input" "v${level}_uv"
	done
	agrees out_voltage17_input com_uv
}

table_v() {
	pins dac_a=943 dac_b=40 asleep=0
	carries_uv a_uv 4802200
	carries_uv b_uv 97700
	channel=2
	for uv in 4232500 2587800 1963000 1356500 125200 382500 2073200 2762400 3469900 4774700; do
		reads_uv "out_voltage${channel}_input" $uv
		channel=$((channel + 1))
	done
	carries_uv v0_uv 4232500
	carries_uv v4_uv 125200
}
each "$full add_least" "probe gives Table V" table_v

worked_example() {
	pins dac_a=1000 dac_b=100
	read_model v0_uv
	close_to V0 "$value" 4831000 500
	agrees out_voltage12_input v0_uv
	agrees out_voltage16_input b_uv
	put negative polarity
	agrees out_voltage16_input a_uv
}
each add_twin "initial codes and a custom mask give the worked example" worked_example

descriptions() {
	is name add8502
	channel=0
	for label in dac_a dac_b vp0 vp1 vp2 vp3 vp4 vn0 vn1 vn2 vn3 vn4 v0 v1 v2 v3 v4 com; do
		is "out_voltage${channel}_label" $label
		channel=$((channel + 1))
	done
	for dac in 0 1; do
		is out_voltage${dac}_raw_available "[0 1 1023]"
		is out_voltage${dac}_scale 2.441406250
		refused EINVAL 1 out_voltage${dac}_scale
		refused EINVAL 1 out_voltage${dac}_offset
	done
	is out_voltage0_offset 1024
	is out_voltage1_offset 0
	refused EINVAL 1000 out_voltage2_input
	is out_voltage_powerdown_mode_available "three_state mid_three_state"
	is com_source_available "com_m gnd vdd"
	is v4_source_available "buffer com"
	is polarity_available "positive negative"
	is com_source com_m
	is v4_source buffer
	is polarity positive
	absent store_eeprom
}
each add "names, ranges, scale and offset" silently descriptions

codes() {
	for code in 0 1 341 682 1023; do
		read_model frames
		frames=$value
		put $code out_voltage0_raw
		pins dac_a=$code frames=$((frames + 1)) last_frame=$((0x9000 + code * 4))
		put $((1023 - code)) out_voltage1_raw
		pins dac_a=$code dac_b=$((1023 - code)) last_frame=$((0xa000 + 4092 - code * 4))
		is out_voltage0_raw $code
	done
	put 010 out_voltage0_raw
	put 8.0 out_voltage1_raw
	pins dac_a=10 dac_b=8
}
each "$all" "a code is one frame, and decimal" codes

shutdown() {
	put 1 out_voltage_powerdown
	is out_voltage_powerdown 1
	pins v0_uv=-1 v2_uv=-1 v4_uv=-1 asleep=1
	unreadable ENODATA out_voltage12_input out_voltage14_input out_voltage16_input

	put 600 out_voltage0_raw
	put 1 hold_updates
	put 200 out_voltage1_raw
	put 0 hold_updates
	is out_voltage0_raw 600
	pins v0_uv=-1 asleep=1

	put 0 out_voltage_powerdown
	pins dac_a=600 dac_b=200 asleep=0 PSK=1
	# Equations 1 and 2
	carries_uv a_uv 3964844
	carries_uv b_uv 488281
}
each "$all" "writes in shutdown are kept, and wake nothing" shutdown

mid_shutdown() {
	put mid_three_state out_voltage_powerdown_mode
	pins GS1=0
	put 1 out_voltage_powerdown
	pins GS1=1 GS2=1 v1_uv=-1 v2_uv=-1 v3_uv=-1 asleep=0
	put 800 out_voltage0_raw
	pins dac_a=800 v2_uv=-1
	agrees out_voltage12_input v0_uv
	unreadable ENODATA out_voltage13_input out_voltage14_input out_voltage15_input

	put three_state out_voltage_powerdown_mode
	put 1 out_voltage_powerdown
	silently put mid_three_state out_voltage_powerdown_mode
	pins v0_uv=-1
	put 0 out_voltage_powerdown
	pins GS1=0
	agrees out_voltage14_input v2_uv
}
each "$full add_twin" "mid_three_state floats V1 to V3 alone" mid_shutdown

com_switch() {
	changes=0
	# Every change there is, with Table IV's level
	for step in gnd=0 vdd=5000000 com_m=3300000 vdd=5000000 gnd=0 com_m=3300000; do
		put "${step%=*}" com_source
		is com_source "${step%=*}"
		pins com_uv="${step#*=}" com_changes=$((changes += 1))
		outputs_agree
	done
}
each add_inverted "COM never passes through a third level" com_switch

v4_and_polarity() {
	put negative polarity
	is polarity negative
	carries_uv v0_uv 382500
	outputs_agree
	put com v4_source
	is v4_source com
	pins CV4=0 v4_uv=3300000
	put 1 out_voltage_powerdown
	put vdd com_source
	pins PSK=0 v0_uv=-1 v4_uv=5000000 com_uv=5000000
	outputs_agree
	put buffer v4_source
	pins v4_uv=-1
	outputs_agree
}
each add_inverted "polarity, and V4 on COM even in shutdown" v4_and_polarity

shared_bus() {
	put 111 out_voltage0_raw
	use add_twin
	renew
	put 222 out_voltage0_raw
	pins dac_a=222
	use add
	pins dac_a=111
}
each add "two chips on one bus keep apart" shared_bus

# The model counts it as a breach if COM_M stands above VDD.
slow_vdd() {
	renew vdd_ramp_ms=50
	sleep_and_wake
	pins power_ups=2 com_uv=3300000
	unbind
	pins rails_enabled=0 breaches=0
}
each add "COM_M rises after a slow VDD, and falls before it" slow_vdd

finish
