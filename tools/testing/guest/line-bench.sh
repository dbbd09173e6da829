#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# For the benchmark: seconds a panel on the adcs board. A figure is a chip, two times,
# the readings, and the codes by which the result is off.
# shellcheck source=tools/testing/guest/vcomctl-lib.sh
. /tests/vcomctl-lib.sh

run() {
	only_adc "${CHIP}_ad7476"
	# The datasheet examples' equations, in microvolts at code 0 and for each code
	case $CHIP in lm) top=8478800 step=15628 codes=128 ;; *) top=8500700 step=7844 codes=256 ;; esac

	for share in 10 19 28 37 46 55 64 73 82 91; do
		best=$((top - step * codes * share / 100))
		panel best_uv=$best
		fit $((codes / 2))
		sleep 1
		read -r began _ </proc/uptime
		says '"stored": true' calibrate "$CHIP" --store --json
		read -r ended _ </proc/uptime
		probe eeprom
		echo "$CHIP $began $ended $(grep -o '{"code"' /tmp/said | wc -l)" \
			$((value - (top - best + step / 2) / step)) >>/tmp/figures
	done
}
each "lm isl" "ten panels" run

sed 's/^/figure /' /tmp/figures

finish
