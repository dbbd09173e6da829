#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl's instruments on the host: a mock analyzer on a pseudo-terminal, and meters.
# shellcheck source=tools/vcomctl/tests/lib/fake-chip.sh
. "$(dirname "$0")/../lib/fake-chip.sh"

# The mock is over range beyond 50 codes, where the second reading falls.
calibrates() {
	new_chip_and_analyzer "$1" "${@:3}"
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
	new_chip_and_analyzer "$1" "$2"
	json ".contrast_percent == $3" measure "${analyzer[@]}" 2>warned
	grep -F "$4" warned
}
check "ca310: a warning is a good reading" reads ca310 "OK02,P1  10.6" 10.6 OK02
check "ca410: warnings add up" reads ca410 "OK06,P1,0,0.3,0.3,4.8,+0.39,2.1047971" 2.1047971 \
	"since it was zeroed. The panel is dimmer"

# fails MODEL THIRD_REPLY ERROR TEXT
fails() {
	new_chip_and_analyzer "$1" "" "" "$2"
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
ca310|ER5012|analyzer|Check its model
ca310|ER52OK00|analyzer|Check its model
ca310|OK00,P1 1,2|analyzer|Check its model
ca310|OK00|analyzer|Check its model
ca310|OK00,P1 $(printf %0200d 1)|analyzer|Check its model
ca310|silence|analyzer|did not answer MES within 1 s
ca310|unplug|analyzer|unplugged
ca410|ER20|analyzer|external sync
ca410|ER51|analyzer|synchronise
ca410|ER53|analyzer|cannot measure flicker
ca410|OK00,P1,0,0.3,0.3,4.8,+0.39,-99999999|analyzer|measured no flicker
ca410|OK00,P1,0,0.3,0.3,4.8|analyzer|Check its model
ca410|OK00,P1,0,0.3,0.3,4.8,+0.39?2,1|analyzer|Check its model
ca410|OK00,P1,0,0.3,0.3,OK00,P1,0|analyzer|Check its model
ca410|unplug|analyzer|unplugged
TABLE

ports() {
	new_chip_and_analyzer ca310
	refuses 1 "no such port" measure --analyzer ca310:none
	refuses 1 "not a serial port" measure --analyzer ca310:best
	exec 3<port
	flock 3
	refuses 1 "another program has it" measure --analyzer ca310:port
}
check "a wrong port or model is named" ports

interrupted() {
	new_chip_and_analyzer ca310 "" silence
	vcomctl calibrate "${analyzer[@]}" --store --timeout 600 &
	until [ "$(grep -c MES heard)" = 2 ]; do sleep 0.02; done
	kill -TERM $!
	wait $! || same $? 130
	holds out_current0_raw 64
	same "$(tail -n 1 heard)" COM,0
}
check "a signal ends the wait for a reply" interrupted

junk() {
	new_chip_and_analyzer "$1"
	printf %b "$2" >port
	json '.contrast_percent > 8' measure "${analyzer[@]}"
}
check "ca310: AT in its input, from a search for modems" junk ca310 AT
check "ca410: a zero byte in its input" junk ca410 '\0'

noise_before_reply() { new_chip_and_analyzer ca310 zero; json '.contrast_percent > 8' measure "${analyzer[@]}"; }
check "ca310: a zero byte before its reply" noise_before_reply

# A pseudo-terminal drops 7E2, as a Pi's ttyS0 does. This mock then understands nothing.
no_7e2() {
	new_chip_and_analyzer ca310
	json '.message | contains("did not answer MMS,0") and contains("The port port cannot do")' \
		measure --analyzer ca410:port
}
check "a port that cannot do 7E2 is named" no_7e2

slow_reading() { new_chip_and_analyzer ca410 slow; json '.contrast_percent > 8' measure "${analyzer[@]}"; }
check "ca410: a reading that takes 30 s" slow_reading

# marked MARK ABOVE [AWK_EXPRESSION OPTION]: the meter prints MARK for what is above that.
marked() {
	local best

	new_chip
	for best in 9 25 43 64 88 117; do
		echo $best >best
		json "(.code - $best | fabs) <= 1 and .flicker < 2 and
		      all(.readings[]; .flicker < 100)" calibrate --settle 0 "${@:4}" \
			--meter "$v_meter | awk '{ print (\$1 > $2 ? \"$1\" : ${3-\$1}) }'"
	done
}
for mark in 9.9E37 1E+9 99.9 -9999; do
	check "meter: $mark is its mark for over range" marked $mark 10
done
check "meter: ... also when only a tenth of the codes are in range" marked 1E+9 4
# shellcheck disable=SC2016
check "meter: ... and 999.9 among decibels" marked 999.9 10 '8.686 * log($1)' --db

# Its number goes a fiftieth of the way at each reading.
crawling_meter() {
	new_chip
	echo 20 >number
	json '.stored == false and (.message | contains("--settle") and (contains("--tolerance") | not))' \
		calibrate --settle 0 --store --meter "awk \"BEGIN { print 0.98 * \$(cat number) + 0.02 * \$($v_meter) }\" >next
			mv next number; cat number"
}
check "meter: one that is far too slow is told to wait longer" crawling_meter

# changes FIRST LATER: after two readings, the meter prints another unit or mode.
changes() {
	new_chip
	: >count
	json '.error == "meter" and (.message | contains("has changed")) and .stored == false' \
		calibrate --settle 0 --store --meter "echo >>count; unit='$1'
			[ \$(wc -l <count) -le 2 ] || unit='$2'; echo \$($v_meter) \$unit"
	holds out_current0_raw 64
	holds store_eeprom 0
}
check "meter: volts that become amperes are refused" changes mV mA
check "meter: so is AC that becomes DC" changes "V AC" "V DC"
check "meter: so is a unit that goes missing" changes mV ""

# shellcheck disable=SC2016
check "meter: a change of range is none of unit, and nor is a bare mark" \
	marked 999.9 10 '$1 < 4 ? 1000 * $1 " AC mV" : $1 " AC V"'

asks() {
	! script -qec "vcomctl measure --timeout 60 --meter '$1'" /dev/null </dev/null >said ||
		fail "it succeeded"
	grep "tried to use the terminal" said || fail "$(cat said)"
}
check "meter: a command that asks on the terminal is named" asks "head -n 1 /dev/tty | cat"
check "meter: so is one that turns off the echo for a password" asks "stty -echo </dev/tty"

unparsable_device() {
	local other=${chip%0}1

	new_chip
	trap 'rm -r "${chip%0}1"' EXIT
	mkdir -p "$other"/{buffer,scan_elements}
	echo 0 >"$other/scan_elements/in_voltage0_en"
	echo none >"$other/scan_elements/in_voltage0_index"
	refuses 1 "libiio cannot read this machine's IIO devices: Invalid argument" status
}
check "another IIO device that libiio cannot parse is not taken for a missing driver" unparsable_device

# iiod lists the devices once, when it starts. A file stands for that list here.
stale_list() {
	new_chip
	cat >list.xml <<XML
<?xml version="1.0"?>
<!DOCTYPE context [<!ELEMENT context (device)*> <!ATTLIST context name CDATA #REQUIRED>
<!ELEMENT device EMPTY> <!ATTLIST device id CDATA #REQUIRED name CDATA #REQUIRED>]>
<context name="network"><device id="iio:device0" name="pmic"/></context>
XML
	refuses 1 "restart iiod" status --uri xml:list.xml
	json '.error == "no_device" and (.message | contains("iiod") | not)' status another
}
check "a chip that iiod does not list gets the advice to restart iiod" stale_list

health_monitor() {
	local monitor=/sys/class/hwmon/hwmon0

	new_chip
	mount -t tmpfs class /sys/class
	trap 'umount /sys/class' EXIT
	mkdir -p $monitor
	echo rp1_adc >$monitor/name
	echo 100 >$monitor/in1_raw
	refuses 1 "There is no light sensor" measure
}
check "a Pi 5's health monitor is not taken for a light sensor" health_monitor

bare_framebuffer() {
	mount -t tmpfs class /sys/class
	mount -t tmpfs dri /dev/dri 2>/dev/null || [ ! -e /dev/dri ]
	trap 'umount /sys/class' EXIT
	refuses 1 "No screen is connected" pattern dot --show
	mkdir -p /sys/class/graphics/fb0
	echo fb_ili9341 >/sys/class/graphics/fb0/name
	refuses 1 "no DRM device, as with fbtft" pattern dot --show
}
check "a board with fbtft alone is told so" bare_framebuffer

finish
