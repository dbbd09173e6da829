#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl --show with mainline's ili9341, on the spi-screen board. virtio-gpu is a monitor beside it.
# shellcheck source=tools/vcomctl/tests/lib/shift.sh
. /tests/vcomctl/lib/shift.sh

modprobe virtio-gpu
modprobe -a drm_kms_helper drm_dma_helper
insmod /screens/drm_mipi_dbi.ko
insmod /screens/ili9341.ko

# "dot" lights red and blue, and then green. Half of each is 0x8010 and 0x0400 in RGB565.
# The screen is given back at the end, so the meter looks at the pixels.
shows_dots() {
	says '"frame_rate": null' measure --show dot --json \
		--meter "cat $SIM/screen/pixels >/tmp/pixels; echo 10%"
	said '"jeita_db": null'
	is /tmp/pixels 0x8010040080100400
}
each lm "the SPI panel gets the pattern, and its 1 kHz clock is not believed" shows_dots

swapped_live() {
	for _ in first second; do
		swap_chip 20
		says '"stored": true' calibrate --show dot --store --json
		near_code eeprom 43
		member frame_rate
		close_to "the frame rate" "$value" 6000 100
	done
}
each lm "calibrate starts a panel that was swapped, and finds its rate in the light" swapped_live

a_shift() {
	start --show dot
	for panel in 7807000=43 7385000=70 7807000=43; do
		is "$SIM/screen/backlight" N
		next "S$scanned" "${panel%=*}"
		near_code eeprom "${panel#*=}"
	done
	is "$SIM/screen/backlight" N
	ended 0
	said "Yield: 3 of 3"
}
each lm "a shift starts each panel, and has the output off for each swap" a_shift

rmmod ili9341
insmod /screens/ili9341-rgb565.ko
each lm "a screen that refuses XRGB8888 gets RGB565" shows_dots

finish
