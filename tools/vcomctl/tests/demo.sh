# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2154
# vcomctl's part of make demo, which tools/sim/guest/demo sources on the board.

# A voltmeter on the model's output
export voltmeter="sed -n 's/^out_uv=.*/& uV/; s/^out_uv=//p' /sys/kernel/debug/vcom-sim/lm8342/state"

title "vcomctl check: a new board against a voltmeter; its RSET is 12k, but its device tree says 10k"
visit lm8342
model rset=12000
# shellcheck disable=SC2016
run 'vcomctl check lm8342 --meter "$voltmeter" </dev/null'
echo "(the right resistor is fitted)"
model rset=10000
# shellcheck disable=SC2016
run 'vcomctl check lm8342 --meter "$voltmeter" </dev/null | tail -n 2'

title "vcomctl: 2 panels in a row, each with its own chip and its own best VCOM"
for best_uv in 7815000 7390000; do
	echo "(a new panel is plugged in, whose hidden best VCOM is $((best_uv / 1000)) mV)"
	visit lm8342
	echo $best_uv >"$SIM/panel/best_uv"
	swap_chip 64
	run 'vcomctl calibrate lm8342 --store'
	echo "(the power is cut, and comes back)"
	power_cut && visit lm8342
	run 'vcomctl get lm8342'
	pins reg eeprom out_uv
done

# The operator plugs in a panel, scans it, and waits for the log to grow.
operator() {
	rows=1
	for panel in 7800000,30 7760000,30 7850000,400 7830000,30; do
		until read_model rails_enabled && [ "$value" = 0 ]; do usleep 50000; done
		swap_chip 64
		echo "${panel%,*}" >"$SIM/panel/best_uv"
		echo "${panel#*,}" >"$SIM/panel/floor"
		echo "SN-000$rows"
		rows=$((rows + 1))
		until [ "$(wc -l </tmp/shift.csv)" = $rows ]; do usleep 50000; done
	done
}

title "vcomctl: 4 panels at a production station; the third flickers too much at any VCOM"
run 'operator | vcomctl station lm8342 --max-flicker 5% --store --log /tmp/shift.csv'
run 'cut -d, -f2,6,8,13,14,18 /tmp/shift.csv'
