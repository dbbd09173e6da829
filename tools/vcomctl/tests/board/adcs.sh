#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl with mainline's ADC drivers, on the adcs board.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

timers=/sys/kernel/config/iio/triggers/hrtimer

set_up() {
	grep -s '' "$ADC"/trigger/* "$ADC"/buffer/[elw]* "$ADC"/scan_elements/*_en "$ADC"/*frequency \
		/sys/bus/iio/devices/trigger*/name /sys/bus/iio/devices/trigger*/sampling_frequency \
		/proc/mounts || :
}

# untouched COMMAND...: afterwards $ADC is set up as it was.
untouched() {
	set_up >/tmp/before
	"$@"
	set_up | diff /tmp/before -
}

calibrates() {
	says Stored. calibrate lm --store "$@"
	near_code eeprom 43
}

plugged_in() { only_adc "$1"; untouched calibrates; }
for part in ad7476 mcp3201 ads1015 ads1115; do
	each lm "$part with nothing set up, and all put back" plugged_in lm_$part
done

# Code 64 is 328 mV below the best: 493 of 8000, which is 12.3 % and at 30 Hz -30.2 dB.
measures_the_panel() {
	sleep 1
	silently says '"flicker"' measure --json --sensor "$SENSOR"
	member contrast_percent
	close_to contrast "$value" 1233 15
	member jeita_db
	close_to JEITA "$value" -3021 15
	member frame_rate
	close_to "the frame rate" "$value" 6000 10
	member sample_rate
	close_to "the rate" "$value" "$CENTIHERTZ" 1000
}
each lm "measure, triggered" given SENSOR=lm_ad7476 CENTIHERTZ=100000 measures_the_panel
each lm "measure, polled" given SENSOR=lm_mcp3201 CENTIHERTZ=100000 measures_the_panel
each lm "measure, on a converter that had to be sped up" \
	given SENSOR=lm_ads1115 CENTIHERTZ=86000 measures_the_panel

free_running() {
	says '"flicker"' measure --json --sensor lm_free --frame-rate 60
	member sample_rate
	close_to "the rate" "$value" 5000000 50000
	member contrast_percent
	close_to contrast "$value" 1233 15
}
each lm "an ADC that outruns its trigger, as vf610_adc does, loses nothing" free_running

# A floor of 12 in 8000 is 0.3 %, and a ripple of 240 at the frame rate is 6 %.
all_the_light() {
	panel floor=12 refresh=240
	ends 1 '"error": "over_limit"' calibrate lm --sensor lm_ad7476 --store --json --max-flicker 5%
	said "hum at 60 Hz may be the cause"
	member contrast_percent
	close_to contrast "$value" 620 30
	pins burns=0
}
each lm "light at the frame rate fails a panel, though VCOM cannot null it" all_the_light

watching() {
	(sleep 5 && killall -INT vcomctl) &
	ends 130 Interrupted measure --watch --json --sensor lm_ad7476
	[ "$(grep -c '^{"flicker"' /tmp/said)" -ge 3 ] || fail "$(cat /tmp/said)"
}
each lm "measure --watch goes on until Ctrl-C" watching

frames() {
	panel frame_hz="$1" mains_hz="$2"
	says '"stored": true' calibrate lm --store --json --sensor lm_ad7476
	near_code eeprom 43
	member frame_rate
	close_to "the frame rate" "$value" $(($1 * 100)) 100
}
for rate in 24=50 75=50 90=50 112=60 120=50 144=60 240=50; do
	each lm "${rate%=*} frames a second are found, beside hum of ${rate#*=} Hz" \
		frames "${rate%=*}" "${rate#*=}"
done

# At 120 frames a second the flicker is at 60 Hz, where it could be left out as hum.
flicker_is_not_taken_for_hum() {
	panel frame_hz=120 hum=0
	sleep 1
	says '"flicker"' measure --json --sensor lm_ad7476 --frame-rate "$1"
	member contrast_percent
	close_to contrast "$value" 1233 15
}
for rate in 112 128; do
	each lm "a panel at 120 frames a second is measured with --frame-rate $rate" \
		flicker_is_not_taken_for_hum $rate
done

# The floor is 0.75 %, and a code beside the best gives 1.1 %.
with_panel() { panel "$1"; calibrates --sensor "$2" --max-flicker 2%; }
each lm "a backlight dimmed by PWM" with_panel pwm_hz=240 lm_ad7476
each lm "a cell six times as slow" with_panel cell_us=150000 lm_ad7476
each lm "ten times the noise" with_panel noise=60 lm_ad7476
each lm "a polled ADC that clips far from the null" with_panel light=15700 lm_mcp3201

each lm "a polled ADC that now and then answers EAGAIN" with_panel adc_busy=150 lm_mcp3201

slow_isl() {
	panel cell_us=150000
	says '"verified": true' calibrate isl --store --json --sensor isl_ad7476
	near_code eeprom 166
}
each isl "a cell six times as slow" slow_isl

chopped() {
	panel pwm_hz=240
	ends 1 "PWM backlight" measure --sensor lm_ad7476
	says "contrast 12." measure --sensor lm_ad7476 --frame-rate 60
	panel pwm_hz=30
	ends 1 "PWM backlight" calibrate lm --store --sensor lm_ad7476 --frame-rate 60 \
		--max-readings 12
	pins burns=0 reg=64
}
each lm "a PWM that hides the flicker is named" chopped

dropping() {
	with_panel adc_us=1300 lm_ad7476
	said "drops samples: it gives 500 a second, not 1000"
}
each lm "ticks that a slow bus skips are noticed, and do no harm" dropping

two_warnings() {
	panel adc_us=1300 frame_hz=100
	says "drops samples" measure --sensor lm_ad7476 --frame-rate 100
	said "hum at 50 Hz looks like flicker"
}
each lm "... and their warning does not hide the one about hum" two_warnings

obeyed() {
	says '"seconds"' calibrate lm --sensor lm_ad7476 --settle 1s --json
	member seconds
	[ "$value" -ge 700 ] || fail "seven readings took $value hundredths"
}
each lm "an explicit --settle is obeyed" obeyed

# own_trigger LABEL RATE
own_trigger() {
	adc "$1"
	modprobe iio-trig-hrtimer
	mount -t configfs configfs /sys/kernel/config
	mkdir $timers/mine
	at_end "echo >$ADC/trigger/current_trigger; rmdir $timers/mine; umount /sys/kernel/config"
	put "$2" "$(echo /sys/bus/iio/devices/trigger*)/sampling_frequency"
	put mine "$ADC/trigger/current_trigger"
}

users_trigger() {
	own_trigger lm_ad7476 700
	put 1 "$ADC/scan_elements/in_voltage0_en"
	put 33 "$ADC/buffer/length"
	untouched calibrates --sensor lm_ad7476
	untouched says "700 samples a second" measure --sensor lm_ad7476
}
each lm "a trigger that the user set is used as it is" users_trigger

slow_trigger() {
	own_trigger lm_ad7476 100
	untouched ends 1 "Set its sampling_frequency" calibrate lm --sensor lm_ad7476 --store
	pins reg=64 burns=0
}
each lm "... and if it is too slow, that is said" slow_trigger

repeats() {
	own_trigger lm_ads1115 2000
	untouched says "repeats its samples: only 8" measure --sensor lm_ads1115 --channel voltage2
}
each lm "samples that a fast trigger only repeats are noticed" repeats

captured() {
	own_trigger lm_ad7476 1000
	iio_readdev -b 16 "${ADC##*/}" >/tmp/capture 2>/dev/null &
	at_end "kill $!; sleep 1"
	sleep 1
	silently untouched ends 1 "Another program is capturing" calibrate lm --sensor lm_ad7476
	size=$(wc -c </tmp/capture)
	sleep 2
	[ "$(wc -c </tmp/capture)" -gt "$size" ] || fail "the capture stopped"
}
each lm "another program's capture is left running" captured

uptime() { value=$(sed 's/ .*//; s/\.//' /proc/uptime); }

ctrl_c_puts_all_back() {
	adc "${CHIP}_ad7476"
	(usleep "$AFTER_US" && uptime && echo "$value" >/tmp/sent && killall -INT vcomctl) &
	untouched ends 130 "Nothing was stored" calibrate "$CHIP" --sensor "${CHIP}_ad7476" --store
	uptime
	close_to "the hundredths of a second since Ctrl-C" $((value - $(cat /tmp/sent))) 0 100
	read_model eeprom
	pins reg="$value" burns=0
}
each lm "Ctrl-C puts everything back within a second" given AFTER_US=800000 ctrl_c_puts_all_back
each isl "... also at the start of homing" given AFTER_US=500000 ctrl_c_puts_all_back

killed() {
	adc lm_ads1015
	(sleep 1 && killall -KILL vcomctl) &
	ends 137 "" calibrate lm --sensor lm_ads1015 --channel voltage2 --settle 0
	calibrates --sensor lm_ads1015
	umount /sys/kernel/config
	[ -z "$(cat "$ADC/trigger/current_trigger")" ]
	[ ! -e /sys/bus/iio/devices/trigger0 ]
}
each lm "after a kill, the next run clears up" killed

remote() {
	ip link set lo up
	iiod 2>/dev/null >&2 &
	at_end "kill $!"
	sleep 2
	calibrates --uri ip:127.0.0.1 --sensor lm_ad7476
}
each lm "through iiod, an ADC without a trigger is polled" remote

finish
