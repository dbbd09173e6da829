#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Shifts of the station's soak whose equipment is too rare for a short run to draw
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"

# passes_good_panels SEED TEXT: TEXT shows that the seed still draws that equipment.
passes_good_panels() {
	"$top/tools/vcomctl/tests/host/shifts.sh" --replay "$1" >"$tmp/shift" 2>&1
	grep -qF "$2" "$tmp/shift" || fail "seed $1 no longer draws '$2'"
	grep -q 'times: ok$' "$tmp/shift" || fail "no panel has passed"
	! grep -B 7 MISSED "$tmp/shift" || fail "the soak's targets were missed"
}

check "a deep null, with a harmonic of the backlight 3 Hz from the flicker" \
	passes_good_panels 88122500044 "PWM 346.9 Hz"
check "a slow cell that the backlight's ripple makes look fast" \
	passes_good_panels 88122500009 "cell 153 ms"
check "cells that saturate within the range, under a meter with a floor" \
	passes_good_panels 555100231 "crest 81 codes out"
check "a harmonic of the backlight 2.3 Hz from the flicker of 96 frames a second" \
	passes_good_panels 555100028 "PWM 6477.2 Hz"
check "a meter whose floor hides 18 codes around the null" \
	passes_good_panels 77122500351 "at least 2.71 %"
check "a backlight that the sampling folds to 10 Hz above the frame rate" \
	passes_good_panels 25122600100 "PWM 930.3 Hz"
check "rounded edges, whose second harmonic folds to below the frame rate" \
	passes_good_panels 25122600265 "PWM 466.8 Hz"
check "a harmonic that outshines the flicker 2 Hz away, at a frame rate that is not given" \
	passes_good_panels 25200521 "PWM 344.0 Hz"
check "a harmonic 5 % below the frame rate" \
	passes_good_panels 25200200 "PWM 305.7 Hz"
check "a backlight that the sampling folds to 3 Hz from a frequency of hum" \
	passes_good_panels 25122600121 "PWM 2903.3 Hz"
check "a backlight 0.6 Hz from three quarters of the sample rate" \
	passes_good_panels 27010200933 "PWM 645.6 Hz"
check "a null near one end of the range, and a crest in its middle" \
	passes_good_panels 25122600301 "crest 82 codes out"
check "a meter's second reading drops out" \
	passes_good_panels 25122600471 "reading 3.00 drops out"

finish
