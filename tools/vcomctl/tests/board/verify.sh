#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl verify by sensor, on the factory board.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

# verdict STATUS RESULT
verdict() {
	ends "$1" "\"result\": \"$2\"" verify "$CHIP" --sensor "${CHIP}_light" --max-flicker 2% --json
	said '"method": "verify-sensor"'
}

# The best code depends on the chip.
best() { case $CHIP in lm) echo 43 ;; isl) echo 166 ;; esac; }

good_panel_passes() {
	swap_chip "$(best)"
	verdict 0 ok
	pins reg="$(best)" burns=0
}
each "lm isl" "a panel that was stored well passes, and is left at its code" good_panel_passes

wrong_panel_fails() {
	swap_chip 70
	verdict 1 over_limit
	pins reg=70 eeprom=70 burns=0
}
each "lm isl" "a panel that was stored wrongly fails" wrong_panel_fails

no_pattern_fails() {
	swap_chip "$(best)"
	panel below=0 above=0
	verdict 1 no_signal
	pins reg="$(best)" burns=0
}
each "lm isl" "a panel that shows no pattern is no_signal, and is left at its code" no_pattern_fails

# The sensor's range ends at 16383. Code 64 gives 493 counts of flicker, which is 6.3 %.
bright_light() { panel light=15700 hum=0; }

clipping_panel_passes() {
	swap_chip 43
	bright_light
	panel below=9000 above=9000
	verdict 0 ok
}
each lm "a good panel passes although the move away makes the sensor clip" clipping_panel_passes

# At 100 frames a second the flicker is at 50 Hz, so with a wrong --frame-rate it passes for hum.
clipping_is_no_proof() {
	swap_chip 64
	bright_light
	panel frame_hz=100
	ends 1 '"result": "no_signal"' verify lm --sensor lm_light --max-flicker 2% --json \
		--frame-rate 60
}
each lm "a sensor that clips, but measures no flicker, passes no panel" clipping_is_no_proof

# judges_eeprom STORED UNSTORED STATUS RESULT
judges_eeprom() {
	swap_chip "$1"
	put 1 rescan
	put "$2" out_current0_raw
	verdict "$3" "$4"
	pins reg="$2" eeprom="$1" burns=0
	is out_current0_raw "$2"
}
each isl "a good stored code passes, and a wrong unstored one comes back" judges_eeprom 166 70 0 ok
each isl "a wrong stored code fails, and a good unstored one comes back" \
	judges_eeprom 70 166 1 over_limit

# An LM8342 loads its EEPROM only when it gets power.
unstored_code_passes_until_power_is_cut() {
	swap_chip 70
	put 1 rescan
	put 43 out_current0_raw
	verdict 0 ok
	echo A1 | says "FAIL A1: over_limit" station lm --verify --sensor lm_light --max-flicker 2%
	pins eeprom=70 burns=0
}
each lm "verify judges an unstored code while the rails stay up, but a shift cuts them first" \
	unstored_code_passes_until_power_is_cut

# grayscale DAC_A DAC_B STATUS RESULT
grayscale() {
	panel below="${SLOPE-6000}" above="${SLOPE-8000}"
	put "$1" out_voltage0_raw
	put "$2" out_voltage1_raw
	verdict "$3" "$4"
	pins dac_a="$1" dac_b="$2"
}
each add "good codes pass, and both DACs are left as they were" grayscale 973 70 0 ok
each add "wrong codes fail" grayscale 1003 100 1 over_limit
each add "a panel that shows no pattern is no_signal" given SLOPE=0 grayscale 973 70 1 no_signal

finish
