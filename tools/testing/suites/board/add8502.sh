#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# The ADD8502 on mainline's spi-gpio and with each wiring, on the wiring board. KUnit has the rest.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

writes_and_shuts_down() {
	put 341 out_voltage0_raw
	pins dac_a=341 last_frame=$((0x9000 + 341 * 4))
	put 1 out_voltage_powerdown
	put 600 out_voltage0_raw
	pins v0_uv=-1
	put 0 out_voltage_powerdown
	pins dac_a=600 asleep=0 PSK=1
}
each "add add_inverted add_twin add_least" "a code is one frame, and waits in a shutdown" \
	writes_and_shuts_down

# Tables III to V
every_line() {
	carries_uv v0_uv 4232500
	is out_voltage17_label com
	is com_source_available "com_m gnd vdd"
	put negative polarity
	put vdd com_source
	put com v4_source
	put mid_three_state out_voltage_powerdown_mode
	put 1 out_voltage_powerdown
	carries_uv v0_uv 382500
	pins v2_uv=-1 v4_uv=5000000 com_uv=5000000
	agrees out_voltage17_input com_uv
}
each "add add_inverted" "each control line has its effect" every_line

worked_example() {
	pins dac_a=1000 dac_b=100
	read_model v0_uv
	close_to V0 "$value" 4831000 500
	agrees out_voltage12_input v0_uv
}
each add_twin "initial codes and a custom mask give the worked example" worked_example

one_gs_line() {
	put mid_three_state out_voltage_powerdown_mode
	put 1 out_voltage_powerdown
	pins GS1=1 GS2=1 v2_uv=-1
}
each add_twin "one GS line is enough for mid_three_state" one_gs_line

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
