#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl on the host under ASan and UBSan: its units, and the commands that need no device.
# shellcheck source=tools/testing/lib/schema.sh
. "$(dirname "$0")/../../../testing/lib/schema.sh"

"$scripts/packages.sh" netpbm groff-base pkg-config
# shellcheck source=tools/vcomctl/tests/lib/host.sh
. "$top/tools/vcomctl/tests/lib/host.sh"

include vcomctl-unit

example=(--avdd 15 --min 6.5 --max 8.5)

design() {
	json '(.r1_ohms / 100 | round) == 354 and (.r2_ohms / 100 | round) == 464 and
	      .r1_e96_ohms == 35700 and .r2_e96_ohms == 46400 and .warnings == []' \
		design --chip isl24202 "${example[@]}" --rset 7.5k
	json '(.r1_ohms / 100 | round) == 471 and (.r2_ohms / 100 | round) == 615 and
	      (.min_mv | round) == 6471 and (.step_mv * 100 | round) == 1575' \
		design --chip LM8342 --avdd '15 V' --min 6,5 --max 8500mv --rset 10K
	json '.warnings | length == 1' design --chip isl24202 --avdd 9 --min 4 --max 5 --rset 4k7
}
check "vcomctl design: the datasheets' examples" design

node() {
	cat >node.dts <<DTS
/dts-v1/;
#include <dt-bindings/gpio/gpio.h>
/ { reg_vdd: vdd { }; reg_avdd: avdd { }; gpio: gpio { gpio-controller; #gpio-cells = <2>; };
bus { #address-cells = <1>; #size-cells = <0>;
$(vcomctl design --chip "$1" "${example[@]}" --rset 7.5k | sed -n '/^dac/,$p')
}; };
DTS
	compile node.dts node.dtb
	fdtget node.dtb /bus/dac compatible | grep -q "$1"
	silent validate node.dtb
}
check "vcomctl design: the LM8342's node meets its binding" node lm8342
check "vcomctl design: the ISL24202's node meets its binding" node isl24202

limits() {
	refuses 1 "at least 7500 ohms" design --chip lm8342 "${example[@]}" --rset 7k49
	refuses 1 "at most 150000 ohms" design --chip lm8342 "${example[@]}" --rset 151k
	refuses 1 "at least 164 ohms" design --chip isl24202 "${example[@]}" --rset 160
	refuses 1 "at least 188 ohms" design --chip isl24202 "${example[@]}" --rset 180
	refuses 1 "below 2.500 V" design --chip isl24202 --avdd 15 --min 2.4 --max 8 --rset 5k
	refuses 1 "lower --max" design --chip isl24202 --avdd 15 --min 6 --max 15 --rset 5k
	refuses 1 "lower --max" design --chip lm8342 --avdd 15 --min 6 --max 15 --rset 10k
	refuses 1 "10 M" design --chip isl24202 "${example[@]}" --rset 5M
	refuses 2 "outside 4.5 to 18 V" design --chip lm8342 --avdd 19 --min 6 --max 8 --rset 10k
	refuses 2 "below --max" design --chip lm8342 --avdd 15 --min 8 --max 8 --rset 10k
	refuses 2 ambiguous design --chip lm8342 "${example[@]}" --rset 7,500
	refuses 2 "needs --rset" design --chip lm8342 "${example[@]}"
	refuses 2 neither design --chip add8502 "${example[@]}" --rset 10k
}
check "vcomctl design: the chips' limits" limits

# netpbm reads both formats back. A subpixel at x, y is lit where NUMBER is even.
pattern() {
	json '.file == "p.ppm" and .width == 7' pattern "$1" --size 7X9 -o p.ppm
	vcomctl pattern "$1" --size '7 x 9'
	bmptopnm "flicker-$1-7x9.bmp" | ppmtoppm | cmp - p.ppm
	awk "BEGIN { print \"P3 7 9 255\"
		for (y = 0; y < 9; y++) for (x = 0; x < 21; x++) print ($2) % 2 ? 0 : 128 }" |
		ppmtoppm | cmp - p.ppm
}
while read -r scheme number; do
	check "vcomctl pattern $scheme" pattern "$scheme" "$number"
done <"$tests/data/patterns.txt"

bgr() {
	vcomctl pattern 2-column --size 8x2 -o rgb.ppm
	vcomctl pattern 2-column --size 8x2 -o bgr.ppm --bgr
	pamchannel -infile rgb.ppm -tupletype RGB 2 1 0 | pamtopnm | cmp - bgr.ppm
}
check "vcomctl pattern --bgr swaps red and blue" bgr

bad_patterns() {
	mkdir empty
	for size in 0x5 1920 1920x1080x3 -1x5 99999x1 4294967297x1; do
		refuses 2 "like 1920x1080" pattern dot --size "$size" -o empty/p.bmp
	done
	refuses 2 "2-column or frame" pattern pixel --size 2x2
	refuses 2 ".bmp or .ppm" pattern dot --size 2x2 -o empty/p.png
	refuses 2 "outside 1 to 255" pattern dot --size 2x2 --level 256 -o empty/p.bmp
	refuses 1 "Cannot write" pattern dot --size 2x2 -o empty/none/p.bmp
	rmdir empty
}
check "vcomctl pattern: bad input writes nothing" bad_patterns

usage() {
	refuses 2 "Give a command"
	refuses 2 "not a command" $'st\xffa"tus\e'
	refuses 2 "not an option" status --verbose
	refuses 2 "for another command" get --store
	refuses 2 "given twice" calibrate --log a --log b
	refuses 2 "is empty" calibrate --meter ""
	refuses 2 "does not take 'b'" store a b
	refuses 2 "add V or mV" set 7.5
	refuses 2 "never are" set -1
	refuses 2 "one word" set 7.5 V
	refuses 2 "does not go with --manual" calibrate --manual --meter true
	refuses 2 "needs --meter" calibrate --db
	refuses 2 "needs --log" calibrate --serial 1
	refuses 2 "outside 0 to 30 s" calibrate --settle 200
	refuses 2 "try ip:board" status --uri board
	refuses 2 "like 5% or -40dB" calibrate --max-flicker 5
	refuses 2 "like 5% or -40dB" calibrate --max-flicker 40dB
	refuses 2 "inversion scheme" calibrate --show
	refuses 2 "inversion scheme" calibrate --manual --show auto
	refuses 2 "needs --show" calibrate --level 100
	refuses 2 "does not go with --show" pattern dot --show --size 2x2
	refuses 2 "does not go with --analyzer" measure --analyzer ca310:x --sensor y
	refuses 2 "like ca310:/dev/ttyUSB0" measure --analyzer /dev/ttyUSB0
	refuses 2 "for another command" station --serial 1
	complains "needs a value" vcomctl calibrate --log
}
check "vcomctl: mistakes on the command line" usage

measuring() {
	json '.flicker == 10 and .contrast_percent == 10 and (.jeita_db * 10 | round) == -320 and
	      .frame_rate == 60 and .sample_rate == null' measure --meter 'echo 10 %' --frame-rate 60
	json '.flicker == 0.0123 and .contrast_percent == null and .jeita_db == null' \
		measure --meter 'echo 12.3 mV'
	json '.jeita_db == -40' measure --meter 'echo -40 dB'
	json '.jeita_db == null' measure --meter 'echo -40 dBV'
	json '.error == "saturated" and .over_range' measure --meter 'echo OL'
	refuses 1 "more than one number: 12.3 and 60" measure --meter 'echo 12.3 mV 60 Hz'
}
check "vcomctl measure, with a meter" measuring

# plain_chip ADDRESS ID CODE: an LM8342 without a label, made of plain files
plain_chip() {
	local chip=$PWD/chips/$1/$2

	mkdir -p "$chip" "chips/$1/subsystem" bus/iio/devices
	ln -s "$chip" bus/iio/devices
	echo lm8342 >"$chip/name"
	echo "$3" >"$chip/out_current0_raw"
	echo "[0 1 127]" >"$chip/out_current0_raw_available"
	echo 0 | tee "$chip"/{out_current0_powerdown,store_eeprom} >/dev/null
}

# with_plain_chips: vcomctl sees those chips from now on, and no others.
with_plain_chips() {
	# shellcheck disable=SC2016,SC2317
	vcomctl() {
		unshare --map-root-user --mount sh -c 'mount --bind bus /sys/bus && exec vcomctl "$@"' sh "$@"
	}
}

# by_address ID ID: the chips' ids in this boot
by_address() {
	rm -rf chips bus
	plain_chip 0-004f "$1" 10
	plain_chip 1-004f "$2" 20
	with_plain_chips

	vcomctl status >said
	grep -F "lm8342 (lm8342, $1, 0-004f): code 10" said
	grep -F "lm8342 (lm8342, $2, 1-004f): code 20" said
	refuses 2 "lm8342 ($2, 1-004f)" get lm8342
	refuses 1 "is called '2-004f'" get 2-004f
	json ".id == \"$1\" and .address == \"0-004f\" and .code == 10" get 0-004F
	json '.address == "1-004f" and .code == 30' set 1-004f 30
	json '.address == "1-004f" and .stored' store --device 1-004f
	json '.address == "1-004f" and .powered_down' power 1-004f off
	refuses 1 "is powered down" calibrate 1-004f --meter true
	json '.code == 10 and (.powered_down | not)' get 0-004f
}
check "two chips of a kind without labels are named by their bus addresses" \
	by_address iio:device0 iio:device1
check "... also after a boot that swaps their ids" by_address iio:device1 iio:device0

# Each folder may include its own headers, and those of the folders after it.
layers() {
	local order=(commands check procedure knob instruments screen chips iio verdict search light
		     input log options numbers base) i

	for i in "${!order[@]}"; do
		! grep -E '#include "' "$top/tools/vcomctl/${order[i]}"/* |
			grep -vE "\"($(IFS='|'; echo "${order[*]:i}"))/" || fail "that goes up"
	done
	! grep -E 'stdio|unistd|"(input/|log/|options/|base/(report|interrupt))' \
		"$top"/tools/vcomctl/{verdict,search,light}/* || fail "arithmetic has I/O"
	! grep -rE --include='*.[ch]' --exclude-dir=iio '\biio_[a-z]|libiio\.h|<iio[./]' \
		"$top/tools/vcomctl" || fail "libiio is used outside iio/"
}
check "vcomctl: includes go one way, the arithmetic has no I/O, and only iio/ knows libiio" layers

without_drm() {
	make -s -C "$top/tools/vcomctl" O="$tmp/plain" DRM=n CFLAGS="-O0 -Werror" | grep libdrm-dev
	complains "built without libdrm" plain/vcomctl pattern dot --show
	plain/vcomctl pattern dot --size 2x2
}
check "vcomctl builds without libdrm, less --show" without_drm

# make_with_libiio VERSION MAKE_ARGUMENT...: pkg-config knows of that one, which is not there.
make_with_libiio() {
	mkdir -p pc
	printf '%s\n' "Name: libiio" "Description: another machine's" "Version: $1" \
		"Libs: -lno-such-iio" >pc/libiio.pc
	PKG_CONFIG_LIBDIR=$PWD/pc PKG_CONFIG_PATH='' make -sC "$top/tools/vcomctl" O="$tmp/none" "${@:2}"
}

no_libiio() {
	complains "finds no libiio 0.x or 1.x: install libiio-dev" \
		make_with_libiio 1.0 CPPFLAGS=-nostdinc PKG_CONFIG=no-such-program
	complains "pkg-config finds libiio 1.0, but" make_with_libiio 1.0 CPPFLAGS=-nostdinc
}
check "a missing libiio is named, and so is one that does not suit the compiler" no_libiio

compilers_libiio() {
	make_with_libiio 1.0 have-libiio PKG_CONFIG=no-such-program
	make_with_libiio 1.0 have-libiio
	make_with_libiio 0.26 have-libiio
}
check "the compiler's libiio is taken if pkg-config is missing, or answers for another machine" \
	compilers_libiio

manual() {
	local word

	silent groff -man -ww -z "$top/tools/vcomctl/vcomctl.1"
	for word in status get set store power check design pattern measure calibrate verify station; do
		vcomctl $word --help | grep -q "Example.*vcomctl.* $word"
	done
	for word in $(vcomctl --help | grep -o -- '--[a-z-]*'); do
		sed 's/\\-/-/g' "$top/tools/vcomctl/vcomctl.1" | grep -- "$word" >/dev/null ||
			fail "the man page lacks $word"
	done
}
check "vcomctl: --help has examples, and the man page has every option" manual

# offered WORD...: what Tab offers for the last word of this command line
offered() {
	local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY

	# shellcheck source=tools/vcomctl/completion.bash
	. "$top/tools/vcomctl/completion.bash"
	_vcomctl "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"
	echo "${COMPREPLY[*]}"
}

completion() {
	same "$(offered vcomctl st)" "status store station"
	same "$(offered vcomctl --uri ip:board cal)" calibrate
	same "$(offered vcomctl --j)" --json
	same "$(offered vcomctl --json station --max)" "--max-readings --max-flicker"
	same "$(offered vcomctl get --s)" ""
	same "$(offered vcomctl pattern '')" "$(awk '{ print $1 }' "$tests/data/patterns.txt" | xargs)"
	same "$(offered vcomctl calibrate --show a)" auto
	same "$(offered vcomctl design --chip '')" "lm8342 isl24202"
	same "$(offered vcomctl calibrate --log '')" ""
}
check "vcomctl: bash completes commands, options, schemes and chips" completion

completion_follows_help() {
	local command

	for command in $(offered vcomctl ''); do
		offered vcomctl "$command" -- | tr ' ' '\n'
	done | sort -u | diff - <(vcomctl --help | grep -o -- '--[a-z-]*' | sort -u)

	printf '#!/bin/sh\nvcomctl "$@" | sed "s/design/draw/"\n' >later
	chmod +x later
	same "$(offered ./later d)" draw
}
check "vcomctl: the completion has the words of --help, and none of its own" completion_follows_help

finish
