#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl on a virtio-gpu screen, which host/screen.sh photographs.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

# Ask the host for a screendump, and wait for its answer.
photograph() {
	echo "photograph $1" >/dev/console
	read -r _ </dev/console
}

# show ARGUMENT...: start vcomctl pattern, whose keyboard is file 3.
show() {
	rm -f /tmp/keyboard /tmp/said
	mkfifo /tmp/keyboard
	vcomctl pattern "$@" --show </tmp/keyboard >/tmp/said 2>&1 &
	exec 3>/tmp/keyboard
	until grep -qs Showing /tmp/said; do
		kill -0 $! || fail "$(cat /tmp/said)"
		usleep 20000
	done
}

shown() {
	show "$1" --json
	photograph "$1"
	echo >&3
	wait $!
	said '"width": 324, "height": 242'
}

modprobe virtio-gpu
# A cursor that blinks would spoil the comparison.
printf '\033[?25lThe text console\n' >/dev/tty1
usleep 300000
photograph before
for scheme in dot row column 2-dot 1+2-dot 4-dot 2-row 2-column frame; do
	check "$scheme is shown until a key is pressed" shown $scheme
done
usleep 300000
photograph after-key

held() {
	show dot
	ends 1 "vcomctl holds the screen Virtual-1" pattern row --show
	kill -TERM $!
	wait $! || [ $? = 130 ]
	usleep 300000
	photograph after-signal
	ends 1 "No screen called DSI-1" pattern dot --show --connector DSI-1
}
check "a program that holds the screen is named" held

frame_rate() {
	show dot --json
	echo >&3
	wait $!
	member frame_rate
	mode=$value
	says '"scheme": "row"' measure --show row --meter "echo 10%" --json
	member frame_rate
	[ "$value" = "$mode" ] && [ "$mode" -gt 5000 ]
}
check "the mode gives the frame rate" frame_rate

auto() {
	panel cell_us=0 best_uv="$2"
	says "\"scheme\": \"$1\"" calibrate lm --show auto --store --json --settle 0 \
		--meter "vcom-eye $4 <$SIM/panel/flicker"
	near_code eeprom "$3"
}
each lm "auto finds 1+2-dot inversion" auto 1+2-dot 7807000 43 "1 2 1"
each lm "... and 2-column, when the first code tried is the null" auto 2-column 7994300 31 "2 0 0"

blind() {
	ends 1 "No pattern flickers more" calibrate lm --show auto --store --settle 0 --meter "echo 1"
	pins reg=64 burns=0
	usleep 300000
	photograph after-failure
}
each lm "auto says when no pattern flickers" blind

finish
