#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Draw the README's picture: the demo's first panel, and the readings that vcomctl took of it.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/../../../sim/scripts/env.sh"

# The curve is the simulated panel's own, which vcomctl never sees. Its file is in thousandths.
# shellcheck disable=SC2016
sweep='. /lib/board.sh; use lm8342
for code in $(seq 0 127); do
	echo $code >$IIO/out_current0_raw; usleep 300000
	echo curve $(cat $IIO/out_voltage0_input $SIM/panel/flicker)
done; echo 64 >$IIO/out_current0_raw'

"$scripts/image.sh"
"$scripts/boot.sh" --icount 0 --libiio demo "$sweep; demo" </dev/null | awk '
	function x(mv) { return 70 + (mv - 6400) / 2200 * 620 }
	function y(counts) { return 260 - counts / 2100 * 230 }
	function text(left, base, anchor, words) {
		return sprintf("<text x=\"%.0f\" y=\"%.0f\" text-anchor=\"%s\">%s</text>\n", left, base, anchor, words)
	}

	$1 == "curve" { curve = curve sprintf("%.0f,%.0f ", x($2), y($3 / 1000)) }
	/least flicker at/ && !result { result = $5 " mV" }
	!result && $3 == "mV" && $6 == "flicker" {
		marks = marks sprintf("<circle cx=\"%.0f\" cy=\"%.0f\" r=\"5\" fill=\"#c33\"/>\n", x($2), y($7))
		marks = marks (/confirm/ ? "" : text(x($2), y($7) - 11, "middle", $1))
		last = $1; last_x = x($2)
	}
	END {
		print "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"720\" height=\"320\" font-family=\"sans-serif\" font-size=\"14\">"
		print "<rect width=\"720\" height=\"320\" fill=\"white\"/>"
		print "<polyline points=\"70,25 70,260 690,260\" fill=\"none\" stroke=\"#555\"/>"
		print "<polyline points=\"" curve "\" fill=\"none\" stroke=\"#36b\" stroke-width=\"2\"/>"
		printf "%s", marks
		for (mv = 6500; mv <= 8500; mv += 500)
			printf "%s", text(x(mv), 280, "middle", sprintf("%.1f V", mv / 1000))
		printf "%s", text(380, 308, "middle", "VCOM") text(62, 145, "end", "flicker") text(62, 264, "end", 0)
		printf "%s", text(last_x, 60, "middle", "A simulated panel, and the readings in their order.")
		printf "%s", text(last_x, 80, "middle", "Reading " last " confirms " result ", which is stored.")
		print "</svg>"
		exit !result
	}' >"$top/Documentation/vcomctl/flicker.svg"
