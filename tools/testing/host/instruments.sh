#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl --analyzer, against a mock on a pseudo-terminal.
# shellcheck source=tools/testing/host/fake-chip.sh
. "$(dirname "$0")/fake-chip.sh"

# The mock is over range beyond 50 codes, where the second reading falls.
calibrates() {
	fit "$1" "${@:3}"
	json '.code == 43 and .stored and .method == "analyzer" and .readings[1].flicker == null and
	      (.contrast_percent * 10 | round) == 8 and (.jeita_db | round) == -54' \
		calibrate "${analyzer[@]}" --frame-rate 60 --store --max-flicker 1%
	holds store_eeprom 1
	same "$(uniq heard | xargs)" "$2"
}
for model in ca210 ca310; do
	check "$model: it calibrates past an over-range reading, and lets go" \
		calibrates $model "COM,1 SCS,3 MDS,6 MES COM,0"
done
check "ca410: it is zeroed first" calibrates ca410 "MMS,0 FMS,0 STR,23 ZRC MES,1"
check "ca310: replies that come in pieces" calibrates ca310 "COM,1 SCS,3 MDS,6 MES COM,0" \
	split split split split

# reads MODEL REPLY PERCENT WARNING
reads() {
	fit "$1" "$2"
	json ".contrast_percent == $3" measure "${analyzer[@]}" 2>warned
	grep -F "$4" warned
}
check "ca310: a warning is a good reading" reads ca310 "OK02,P1  10.6" 10.6 OK02
check "ca410: warnings add up" reads ca410 "OK06,P1,0,0.3,0.3,4.8,+0.39,2.1047971" 2.1047971 \
	"since it was zeroed. The panel is dimmer"

# fails MODEL THIRD_REPLY ERROR TEXT
fails() {
	fit "$1" "" "" "$2"
	json ".error == \"$3\" and (.message | contains(\"$4\")) and .stored == false" \
		calibrate "${analyzer[@]}" --store --timeout 1
	holds out_current0_raw 64
	holds store_eeprom 0
	[ "$1" = ca410 ] || [ "$2" = unplug ] || same "$(tail -n 1 heard)" COM,0
}
while IFS='|' read -r model reply error text; do
	check "$model: '${reply:0:40}' restores the output, and stores nothing" \
		fails "$model" "$reply" "$error" "$text"
done <<TABLE
ca310|ER10|analyzer|refused the command
ca310|ER52|no_signal|too dark
ca310|ER77|analyzer|'ER77'
ca310|OK00,P1 3127;3290; 48.1|analyzer|Check its model
ca310|OK00|analyzer|Check its model
ca310|OK00,P1 $(printf %0200d 1)|analyzer|Check its model
ca310|silence|analyzer|did not answer MES within 1 s
ca310|unplug|analyzer|unplugged
ca410|ER51|analyzer|synchronise
ca410|ER53|analyzer|cannot measure flicker
ca410|OK00,P1,0,0.3,0.3,4.8,+0.39,-99999999|analyzer|measured no flicker
ca410|OK00,P1,0,0.3,0.3,4.8|analyzer|Check its model
ca410|unplug|analyzer|unplugged
TABLE

ports() {
	fit ca310
	refuses 1 "no such port" measure --analyzer ca310:none
	refuses 1 "not a serial port" measure --analyzer ca310:best
	refuses 1 "did not answer MMS,0" measure --analyzer ca410:port
	exec 3<port
	flock 3
	refuses 1 "another program has it" measure --analyzer ca310:port
}
check "a wrong port or model is named" ports

interrupted() {
	fit ca310 "" silence
	vcomctl calibrate "${analyzer[@]}" --store --timeout 600 &
	until [ "$(grep -c MES heard)" = 2 ]; do sleep 0.02; done
	kill -TERM $!
	wait $! || same $? 130
	holds out_current0_raw 64
	same "$(tail -n 1 heard)" COM,0
}
check "a signal ends the wait for a reply" interrupted

finish
