#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl --knob with a file as the knob, and vcomctl verify with a chip of plain files.
# The single quotes keep $VCOMCTL_CODE for the knob's shell.
# shellcheck disable=SC2016
# shellcheck source=tools/vcomctl/tests/lib/fake-chip.sh
. "$(dirname "$0")/../lib/fake-chip.sh"

# A contrast of 0.8 % at the best code, and of about 25 % half the range away. Its noise repeats.
cat >meter.awk <<'AWK'
BEGIN {
	getline code <file; getline best <"best"; getline seed <"seed"
	print seed * 16807 % 2147483647 >"seed"
	flicker = sqrt(0.8 ^ 2 + (slope * (code - best) / codes) ^ 2)
	printf "%.4f%%\n", flicker * (1 + noise * (2 * seed / 2147483647 - 1))
}
AWK

# face FILE CODES: $meter looks at the panel whose code is in FILE. SLOPE=0 takes the pattern away.
face() {
	echo 123456789 >seed
	meter=(--settle 0 --meter
	       "awk -v file=$1 -v codes=$2 -v slope=${SLOPE-50} -v noise=${NOISE-0.005} -f meter.awk")
}

turn='echo $VCOMCTL_CODE >code; echo $VCOMCTL_CODE >>turns'
store=(--store --knob-store 'echo $VCOMCTL_CODE >>stores')

# new_knob LAST START BEST [COMMAND]: sets $knob and $meter.
new_knob() {
	rm -f log.csv said
	: >turns
	: >stores
	echo "$2" >code
	echo "$3" >best
	knob=(--knob "${4-$turn}" --knob-codes "0..$1" --knob-start "$2")
	face code $(($1 + 1))
}

# on_turn N COMMAND: prints a knob that also runs COMMAND on its Nth turn.
on_turn() { echo "$turn; if [ \$(wc -l <turns) = $1 ]; then $2; fi"; }

has() { same "$(xargs <"$1")" "$2"; }
is_back_unstored() { has code 64; has stores ""; }
lacks() { ! grep -E "$1" said || fail "it should not say that"; }

calibrates() {
	new_knob 127 64 43
	json '.code == 43 and .start_code == 64 and .vcom_mv == null and .stored == false' \
		calibrate "${knob[@]}" "${meter[@]}" --knob-store "${store[2]}"
	has code 43
	has stores ""
}
check "knob: with no chip, calibrate leaves the best code set, and without --store stores nothing" \
	calibrates

does_nothing() {
	local blamed='.error == "no_signal" and (.message | contains("the --knob command moves VCOM"))'

	new_knob 127 43 43 true
	json "$blamed" calibrate "${knob[@]}" "${meter[@]}"
	json "$blamed" verify --max-flicker 5% "${knob[@]}" "${meter[@]}"
	json "$blamed" calibrate "${knob[@]}" --settle 0 --meter "echo 0.80%"
}
check "knob: a command that does nothing is named among the suspects" does_nothing

only_in_variable() {
	new_knob 127 64 43 "$turn"'; echo "$# {} %d $(cat)" >>given'
	echo typed | VCOMCTL_CODE=7 json '.code == 43' calibrate "${knob[@]}" "${meter[@]}"
	same "$(sort -u given)" "0 {} %d "
}
check 'knob: the command gets the code in $VCOMCTL_CODE, and no argument or input' only_in_variable

hexadecimal() {
	new_knob 127 64 177
	json '.code == 177 and .start_code == 134' calibrate "${meter[@]}" \
		--knob "$turn" --knob-codes 0x81..0XFF --knob-start 0x86
	[ "$(sort -n turns | head -n 1)" -ge 129 ]
	[ "$(sort -n turns | tail -n 1)" -le 255 ]
}
check "knob: codes may be hexadecimal, and none outside the range is set" hexadecimal

stores_once() {
	new_knob 127 64 43
	json '.stored and .verified == false' calibrate "${knob[@]}" "${meter[@]}" "${store[@]}" \
		--log log.csv
	has stores 43
	same "$(tail -n 1 log.csv | cut -d, -f6,8,13,17)" ok,43,yes,no
}
check "knob: --knob-store runs once, and its result is stored but not verified" stores_once

prints() {
	new_knob 127 64 43 "$turn; seq 3000"
	json '.code == 43 and .stored' calibrate "${knob[@]}" "${meter[@]}" --store \
		--knob-store 'echo programmed' 2>warned
	grep -x 3000 warned
	grep -x programmed warned
}
check "knob: what the commands print goes to standard error, and the JSON stays clean" prints

# breaks COMMAND TEXT [ARGUMENT...]
breaks() {
	new_knob 127 64 43 "$(on_turn 3 "$1")"
	json ".error == \"knob\" and .stored == false and (.message |
	      test(\"^The --knob command, for code [0-9]+, $2.*the output is at --knob-start\"))" \
		calibrate "${knob[@]}" "${meter[@]}" "${store[@]}" "${@:3}"
	is_back_unstored
}
check "knob: a command that fails is named, the start is put back, and nothing is stored" \
	breaks "exit 3" "failed with status 3"
check "knob: so is one that is killed" breaks 'kill -9 $$' "was killed by signal 9"

has_ended() { ! grep -qs '^State:.[^Z]' "/proc/$(cat "$1")/status"; }
hangs() {
	breaks 'sleep 600 & echo $! >sleeper; wait' "gave no result within 3 s" --timeout 3
	await has_ended sleeper
}
check "knob: so is one that hangs, and its children are ended" hangs

always_fails() {
	new_knob 127 64 43 false
	refuses 1 "the starting output could NOT be put back" calibrate "${knob[@]}" "${meter[@]}"
}
check "knob: if the start cannot be put back either, the message says so" always_fails

store_fails() {
	new_knob 127 64 43
	json '.error == "knob" and .stored == false and (.message | contains("--knob-store command failed"))' \
		calibrate "${knob[@]}" "${meter[@]}" --store --knob-store "${store[2]}; false"
	has stores 43
	has code 64
}
check "knob: a --knob-store that fails is not tried again" store_fails

over_limit() {
	new_knob 127 64 43
	json '.error == "over_limit"' calibrate "${knob[@]}" "${meter[@]}" "${store[@]}" --max-flicker 0.5%
	is_back_unstored
}
check "knob: a panel over the limit gets its start back, and is not stored" over_limit

# The command's parent is vcomctl.
interrupted() {
	local status=0

	new_knob 127 64 43 "$(on_turn 3 'kill -INT $PPID; sleep 600')"
	vcomctl calibrate "${knob[@]}" "${meter[@]}" "${store[@]}" 2>said || status=$?
	same $status 130
	grep -F "Nothing was stored, and the output is at --knob-start" said
	is_back_unstored
}
check "knob: Ctrl-C ends the command, and puts the start back" interrupted

interrupted_store() {
	new_knob 127 64 43
	json '.stored' calibrate "${knob[@]}" "${meter[@]}" --store \
		--knob-store "kill -INT \$PPID; sleep 0.3; ${store[2]}"
	has stores 43
}
check "knob: Ctrl-C lets a --knob-store finish" interrupted_store

slow_store() {
	new_knob 127 64 43
	json '.stored' calibrate "${knob[@]}" "${meter[@]}" --timeout 3 --store \
		--knob-store "sleep 3.5; ${store[2]}"
	has stores 43
}
check "knob: --timeout does not cut a --knob-store short" slow_store

# outside BEST END
outside() {
	new_knob 127 64 "$1"
	json ".error == \"outside_range\" and (.message | contains(\"beyond code $2,\"))" \
		calibrate "${knob[@]}" "${meter[@]}" "${store[@]}"
	lacks 'higher|lower|voltage|mV'
	is_back_unstored
}
check "knob: a minimum before the first code is named with no claim about the voltage" outside -20 0
check "knob: so is one after the last code" outside 150 127

# by_eye LAST KEYS CODE
by_eye() {
	new_knob "$1" 64 43
	printf '%b' "$2" | vcomctl calibrate "${knob[@]}" --manual "${store[@]}" >said 2>&1
	grep -F "least flicker at code $3. Stored. Not verified." said
	lacks 'higher|lower|voltage|mV'
	has stores "$3"
}
check "knob: with --manual, the arrows move from the start" by_eye 127 '\e[A\e[C\n' 75
check "knob: with --manual and 65,536 codes, a step is 64 codes" by_eye 65535 '\e[A\e[C\n' 768

by_eye_cancelled() {
	new_knob 127 64 43
	printf '\e[Aq' | json '.error == "cancelled"' calibrate "${knob[@]}" --manual "${store[@]}"
	has turns "64 65 64"
	is_back_unstored
}
check "knob: with --manual, q puts the start back" by_eye_cancelled

# follows_advice LAST BEST: the usual number of readings would take much longer to run out.
follows_advice() {
	local tolerance

	new_knob "$1" 64 "$2"
	meter+=(--max-readings 16)
	json '.error == "noisy"' calibrate "${knob[@]}" "${meter[@]}" "${store[@]}"
	is_back_unstored
	tolerance=$(grep -oP -- 'try --tolerance \K[0-9]+' said) || fail "$(cat said)"
	json ".stored and (.code - $2 | fabs) <= $tolerance" \
		calibrate "${knob[@]}" "${meter[@]}" "${store[@]}" --tolerance "$tolerance"
}
check "knob: with 65,536 codes, the message names a --tolerance, and that one works" \
	follows_advice 65535 51234
check "knob: so it does with 4,096 codes and a noisy meter" given NOISE=0.05 follows_advice 4095 1234

widest_tolerance() {
	new_knob 65535 64 30000
	json '.result == "ok" and (.code - 30000 | fabs) <= 16384' \
		calibrate "${knob[@]}" "${meter[@]}" --tolerance 16384
}
check "knob: the widest tolerance that a message can name is accepted" widest_tolerance

# run_shift BEST... -- ARGUMENT...: a panel for each BEST, with results in `results`
run_shift() {
	local bests=() best station

	while [ "$1" != -- ]; do bests+=("$1"); shift; done
	rm -f scanner answers results
	mkfifo scanner answers
	vcomctl station --json --log log.csv "${@:2}" <scanner >answers 2>said &
	station=$!
	exec 3>scanner 4<answers
	for best in "${bests[@]}"; do
		echo "$best" >best
		echo "P$best" >&3
		head -n 1 <&4 >>results
	done
	exec 3>&-
	wait $station && status=0 || status=$?
}
results_are() { same "$(jq -r .result results | xargs)" "$1"; }

wide_shift() {
	new_knob 65535 64 0
	run_shift 40000 90000 63000 -- "${knob[@]}" "${meter[@]}" "${store[@]}" --tolerance 400
	results_are "ok outside_range ok"
	has stores "$(jq 'select(.stored).code' results | xargs)"
	jq -es '(.[0].code - 40000 | fabs) <= 400 and (.[2].code - 63000 | fabs) <= 400' results
	grep -F "Best codes, in a range of 0 to 65535" said
	same "$(awk '$2 == "to" && $4 { print $4, ($1 > 60000) }' said | xargs)" "1 0 1 1"
}
check "knob: a shift over 65,536 codes stores each good panel once, and has it in the histogram" \
	wide_shift

shift_stops() {
	new_knob 127 64 43 "$(on_turn 3 false)"
	run_shift 43 -- "${knob[@]}" "${meter[@]}" "${store[@]}"
	same "$status" 1
	results_are knob
	grep -F "The shift has stopped at P43, which is not counted" said
	is_back_unstored
}
check "knob: a command that fails stops a shift, and is not held against the panel" shift_stops

# knob_verifies BEST RESULT
knob_verifies() {
	new_knob 127 64 "$1"
	json ".result == \"$2\"" verify "${knob[@]}" "${meter[@]}" --knob-store "${store[2]}" \
		--max-flicker 2%
	is_back_unstored
}
check "knob: verify passes a good panel, and leaves it at the start" knob_verifies 64 ok
check "knob: verify fails a wrong one" knob_verifies 43 over_limit

# The first turn is the control move, and the third puts the start back.
verify_cannot_return() {
	new_knob 127 64 64 "$(on_turn 3 false)"
	json '.result == "knob" and .error == "knob"' verify "${knob[@]}" "${meter[@]}" --max-flicker 2%
}
check "knob: verify does not pass a panel whose start could not be put back" verify_cannot_return

bad_options() {
	local codes start

	new_knob 127 64 43
	refuses 2 "needs --knob-codes and --knob-start" calibrate --knob "$turn" --knob-codes 0..9
	refuses 2 "needs --knob-codes and --knob-start" calibrate --knob "$turn" --knob-start 1
	refuses 2 "needs --knob" calibrate --knob-start 1
	refuses 2 "needs --knob" calibrate "${store[@]}"
	refuses 2 "--store needs --knob-store" calibrate "${knob[@]}" "${meter[@]}" --store
	refuses 2 "takes the place of a device" calibrate lm8342 "${knob[@]}"
	refuses 2 "for another command" measure "${knob[@]}"
	refuses 2 "--knob-store is empty" calibrate "${knob[@]}" "${meter[@]}" --store --knob-store ""
	refuses 2 "--knob is empty" calibrate --knob "" --knob-codes 0..9 --knob-start 1 --manual
	for codes in 9..0 0..1 0..65536 -1..9 0-9 0.. 0..9x 0..4294967305; do
		complains "is not like 0..127" vcomctl calibrate --knob "$turn" --knob-codes $codes --knob-start 1
	done
	for start in 0 10 1.5 0x; do
		complains "is not one of the codes" vcomctl calibrate --knob "$turn" --knob-codes 1..9 \
			--knob-start "$start"
	done
	has turns ""
}
check "knob: bad options are refused before anything moves" bad_options

# new_panel BEST: a chip at code 64. $verify has the options that judge it.
new_panel() {
	new_chip
	echo "$1" >best
	face $chip/out_current0_raw 128
	verify=("${meter[@]}" --max-flicker 2%)
}
is_as_found() { holds out_current0_raw 64; holds store_eeprom 0; }

# verifies BEST RESULT
verifies() {
	new_panel "$1"
	json ".result == \"$2\" and .method == \"verify-meter\" and .stored == false" verify "${verify[@]}"
	holds rescan 1
	is_as_found
}
check "verify: a good panel passes, and is left as it was found" verifies 63 ok
check "verify: a panel that was stored wrongly fails" verifies 43 over_limit
check "verify: a panel that shows no pattern is no_signal" given SLOPE=0 verifies 64 no_signal

by_analyzer() {
	new_chip_and_analyzer ca310
	echo 64 >best
	json '.result == "ok" and .method == "verify-analyzer"' verify "${analyzer[@]}" --max-flicker 2%
	is_as_found
}
check "verify: an analyzer can judge the panel too" by_analyzer

verify_options() {
	new_panel 64
	refuses 2 "--max-flicker" verify "${meter[@]}"
	refuses 2 "--store" verify "${verify[@]}" --store
	refuses 2 "does not go with --verify" station --verify "${verify[@]}" --store </dev/null
	refuses 2 "does not go with --verify" station --verify "${verify[@]}" --tolerance 2 </dev/null
	is_as_found
}
check "verify: it needs a limit, and refuses to store or to search" verify_options

# logs COLUMNS [OLD_LOG]
logs() {
	new_panel 64
	[ $# = 1 ] || cp "$2" log.csv
	vcomctl verify "${verify[@]}" --log log.csv --serial V1
	vcomctl calibrate "${verify[@]}" --log log.csv --serial C1
	same "$(tail -n 2 log.csv | cut -d, -f5,6,8 | xargs)" "verify-meter,ok,64 meter,ok,64"
	same "$(awk -F, '{ print NF }' log.csv | sort -u)" "$1"
}
check "verify: its row differs from a calibration's in a log of format 1, which keeps its columns" \
	logs 13 "$tests/data/format-1.csv"
check "verify: so it does in a log of format 2" logs 18

verifying_shift() {
	new_panel 64
	vcomctl calibrate "${verify[@]}" --log log.csv --serial P64
	run_shift 64 43 64 -- --verify "${verify[@]}"
	results_are "ok over_limit ok"
	grep -F "Yield: 1 of 2" said
	lacks "was already scanned|has already passed"
	is_as_found
}
check "verify: a shift sorts the panels, and does not warn of one that has passed before" \
	verifying_shift

# The first panel comes at code 48, which flickers more than --knob-start but is within the limit.
shift_at_knob_start() {
	new_knob 127 44 43
	echo 48 >code
	printf '%s\n' A B | vcomctl station --verify --max-flicker 5% "${knob[@]}" "${meter[@]}" >said 2>&1
	grep -F "every panel is judged at --knob-start, code 44" said
	same "$(grep -c '^PASS [AB]: at --knob-start, contrast 0.[89]' said)" 2
	lacks unchanged
}
check "verify: a shift with --knob warns that it judges at --knob-start, and does so" shift_at_knob_start

finish
