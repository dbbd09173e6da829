#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The overlays in dts/, applied to the real boards' trees from the kernel source.
# shellcheck source=tools/testing/lib/schema.sh
. "$(dirname "$0")/../../lib/schema.sh"

new_linux=$("$scripts/source.sh")
"$scripts/packages.sh" make
copy_sources "$tmp/copy"
cd "$tmp"

build() {
	make -sC copy dtbs >said 2>&1
	! grep . said || fail "dtc warned"
	[ "$(find copy/dts -name '*.dtbo' | wc -l)" = 10 ]
}
check "make dtbs" build

# value SYMBOL PROPERTY [TYPE]: of the node with that label, in merged.dtb
value() { fdtget -t "${3:-u}" merged.dtb "$(node "$1")" "$2"; }
node() { fdtget merged.dtb /__symbols__ "$1"; }

# applies BASE OVERLAY...
applies() {
	local base=$1 overlay chip parent
	shift

	fdtoverlay -i "$base" -o merged.dtb "$@"
	silent validate merged.dtb
	for overlay; do
		chip=${overlay##*/} chip=${chip%%-*}
		value "$chip" compatible s | grep -q ",$chip$"
		same "$(value "$chip" vdd-supply)" "$(value "${chip}_vdd" phandle)"
		parent=$(dirname "$(node "$chip")")
		same "$(fdtget -d okay merged.dtb "$parent" status)" okay
	done
}

# fdtoverlay does not know the Pi's parameters, so wake what they would wake.
for source in copy/dts/*-rpi.dts; do
	mkdir -p awake
	sed -E 's/(\w+: )?__dormant__/__overlay__/; /__(overrides|exports)__/,/^\t};/d
		/: vcom \{/{n;d}' "$source" |
		dtc -@ -q -o "awake/$(basename "$source" .dts).dtbo"
done

kernels=("$old_linux")
[ "$new_linux" = "$old_linux" ] || kernels+=("$new_linux")
for linux in "${kernels[@]}"; do
	for tree in bcm2835-rpi-zero-w bcm2837-rpi-3-b bcm2711-rpi-4-b am335x-boneblack; do
		source=$(find "$linux/arch/arm/boot/dts" -name $tree.dts)
		cpp -nostdinc -undef -P -x assembler-with-cpp -I "$linux/include" \
			-I "$linux/scripts/dtc/include-prefixes" "$source" |
			dtc -q -@ -i "${source%/*}" -i "$linux/arch/arm/boot/dts" -o $tree.dtb
		[[ $tree == bcm* ]] && board=rpi || board=bbb
		title="${linux##*/}'s $tree"
		for chip in add8502 lm8342 isl24202; do
			check "$title with $chip-$board" applies $tree.dtb "copy/dts/$chip-$board.dtbo"
		done
		check "$title with all three" applies $tree.dtb copy/dts/*-"$board".dtbo
		if [ "$board" = bbb ]; then
			check "$title beside a 24-bit panel" applies $tree.dtb copy/dts/*-lcd24.dtbo
		else
			check "$title on free pins" applies $tree.dtb copy/dts/*-rpi-gpio.dtbo
		fi
		[ "$board" = bbb ] || check "$title with every option" applies $tree.dtb awake/*.dtbo
	done
done

# displaces BASE OVERLAY BUS NAME: the vendors' trees have spidev, under this name.
displaces() {
	local bus

	bus=$(fdtget "$1" /__symbols__ "$3")
	cp "$1" vendor.dtb
	for cs in 0 1; do
		fdtput -p -t s vendor.dtb "$bus/$4@$cs" compatible spidev
	done
	applies vendor.dtb "copy/dts/$2.dtbo"
	same "$(fdtget merged.dtb "$bus/$4@0" status)" disabled
	same "$(fdtget -d okay merged.dtb "$bus/$4@1" status)" okay
}
check "the Pi's spidev gives up its chip select" displaces bcm2711-rpi-4-b.dtb add8502-rpi spi spidev
check "the BeagleBone's too" displaces am335x-boneblack.dtb add8502-bbb spi0 channel

pi_bias() {
	applies bcm2711-rpi-4-b.dtb copy/dts/isl24202-rpi.dtbo
	same "$(value isl24202 pinctrl-0 | cut -d' ' -f1)" "$(value isl24202_pins phandle)"
	same "$(value isl24202_pins brcm,pins | cut -d' ' -f1)" \
		"$(value isl24202 ctl-gpios | cut -d' ' -f2)"
	same "$(value isl24202_pins brcm,pull | cut -d' ' -f1)" 0
}
check "CTL has no bias on the Pi" pi_bias

# Mainline's tree of the Pi 5 has no header yet. The Pi's own has these labels, and no "spi".
pi_5() {
	dtc -q -@ -o pi5.dtb - <<'DTS'
/dts-v1/;
/ { gpio: gpio { gpio-controller; #gpio-cells = <2>; }; spi0: spi { }; i2c1: i2c { }; };
DTS
	applies pi5.dtb copy/dts/{add8502-rpi5,lm8342-rpi,isl24202-rpi}.dtbo
	applies pi5.dtb copy/dts/*-rpi-gpio.dtbo
}
check "the Pi 5's labels" pi_5

free_of_dpi() {
	local property

	applies bcm2711-rpi-4-b.dtb copy/dts/*-rpi-gpio.dtbo
	for property in add8502_bus/{sck,mosi,cs} lm8342_bus/{sda,scl}; do
		[ "$(value "${property%/*}" "${property#*/}-gpios" | cut -d' ' -f2)" -ge 22 ]
	done
	same "$(dirname "$(node lm8342)")" "$(node lm8342_bus)"
	cmp <(fdtget -p merged.dtb "$(node spi)") <(fdtget -p bcm2711-rpi-4-b.dtb "$(node spi)")
}
check "the -gpio overlays keep off GPIO 0 to 21, and leave SPI0 alone" free_of_dpi

exported() {
	local chip=${1%%-*}

	same "$(fdtget -p "copy/dts/$1.dtbo" /__exports__)" "${chip}_vcom"
	applies bcm2711-rpi-4-b.dtb "copy/dts/$1.dtbo"
	same "$(node "${chip}_vcom")" "$(node "$chip")/vcom"
	same "$(value "${chip}_vcom" status s)" disabled
}
for overlay in lm8342-rpi lm8342-rpi-gpio isl24202-rpi; do
	check "$overlay exports its regulator's label" exported $overlay
done

# pad_of PHANDLE LINE: the pad's offset, by the base tree's gpio-ranges
pad_of() {
	local bank

	for bank in gpio0 gpio1 gpio2 gpio3; do
		[ "$(value $bank phandle)" != "$1" ] || value $bank gpio-ranges | xargs -n 4
	done | awk -v line="$2" 'line >= $2 && line < $2 + $4 { print 4 * ($3 + line - $2) }'
}

bone_pads() {
	local chip property phandle line lines=0

	applies am335x-boneblack.dtb copy/dts/{"$1",lm8342-bbb,isl24202-bbb}.dtbo
	for chip in add8502 lm8342 isl24202; do
		value ${chip}_pins pinctrl-single,pins | xargs -n 3 >pads
		for property in $(fdtget -p merged.dtb "$(node $chip)" | grep -- -gpios); do
			read -r phandle line _ < <(value $chip "$property")
			# Mode 7 is GPIO, and 40 is an input without a pull.
			[ "$property" = ctl-gpios ] && setting=40 || setting='.*'
			grep -qx "$(pad_of "$phandle" "$line") $setting 7" pads ||
				fail "$chip's $property has no such pad"
			lines=$((lines + 1))
		done
	done
	same $lines 9
}
check "every BeagleBone line has its pad, and CTL has no bias" bone_pads add8502-bbb

# lcd_data16 to 23 are the pads gpmc_ad8 to 15, at 0x20 to 0x3c.
lcd_pads() {
	bone_pads add8502-bbb-lcd24
	value add8502_pins pinctrl-single,pins | xargs -n 3 | awk '$1 >= 32 && $1 <= 60 { exit 1 }'
}
check "... and add8502-bbb-lcd24 keeps off a 24-bit panel's" lcd_pads

parameters() {
	local overlay=copy/dts/$1-rpi${3-}.dtbo name

	same "$(fdtget -p "$overlay" /__overrides__ | sort | xargs)" "$2"
	for name in $2; do
		grep -q "\`$name\`" "$top/Documentation/iio/overlays.md" || fail "the manual lacks $name"
	done
}
check "the Pi's parameters for the ADD8502" parameters add8502 \
	"cm_pin cs cv4_pin gs_pin label psk_pin rev1_pin rev2_pin speed vdd_uv"
check "the Pi's parameters for the LM8342" parameters lm8342 \
	"avdd_uv label max_uv min_uv r1 r2 rset wp_pin"
check "the Pi's parameters for the ISL24202" parameters isl24202 \
	"avdd_uv ce_pin ctl_enable_pin ctl_pin label max_uv min_uv program_pin r1 r2 rset settle_us"
check "... and for the ADD8502 on free pins" parameters add8502 \
	"cm_pin cs_pin cv4_pin din_pin gs_pin label psk_pin rev1_pin rev2_pin sck_pin speed vdd_uv" -gpio
check "... and for the LM8342 on free pins" parameters lm8342 \
	"avdd_uv label max_uv min_uv r1 r2 rset scl_pin sda_pin wp_pin" -gpio

short_lines() {
	! grep -hE '^dt(overlay|param)=' "$top"/README.md "$top"/Documentation/iio/*.md |
		grep -E '.{99}' || fail "the Pi's firmware reads 98 characters of a line"
}
check "the manual's lines for config.txt are read whole" short_lines
check "a missing dtc is named" complains "install device-tree-compiler" \
	make -BsC copy/dts DTC=no-such-dtc

finish
