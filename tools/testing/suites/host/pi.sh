#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The ISL24202's overlay on QEMU's Pi 3 B, with Debian's kernel and its pinctrl driver.
# It is judged by what is written to the GPIO registers.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

"$scripts/image.sh"
kernel=$("$scripts/kernel.sh")
cd "$tmp"

# GPFSEL2 has the functions of GPIO 20 to 29; then GPSET0. CTL is 23, and CE 24.
mkdir root
cat >root/command <<'SH'
set -e
devmem 0x3f20001c 32 $((1 << 24))
devmem 0x3f200008 32 $((1 << 12))
modprobe -a fixed isl24202
driver=/sys/bus/platform/drivers/isl24202
until [ -e $driver/dac-isl24202/iio:device0/name ]; do usleep 10000; done
# The vcom node is disabled until a parameter sets a limit.
[ ! -e $driver/dac-isl24202/regulator ]
# This stands between the two probes in the trace.
devmem 0x3f20001c 32 $((1 << 4))
echo dac-isl24202 >$driver/unbind
echo dac-isl24202 >$driver/bind
echo 250 >$driver/dac-isl24202/iio:device0/out_current0_raw
echo dac-isl24202 >$driver/unbind
echo "pi: done" >/dev/kmsg
SH
touch root/no-coldplug

boot() {
	local pid

	dtc -q -@ -o overlay.dtbo "$top/dts/isl24202-rpi.dts"
	fdtoverlay -o pi.dtb overlay.dtbo \
		-i "$(echo "${kernel%/usr/src/*}"/usr/lib/linux-image-*/broadcom/bcm2837-rpi-3-b.dtb)"
	pack root | cat "$out/root.cpio" - >initrd

	# This machine does not power off.
	timeout 3600 qemu-system-aarch64 -M raspi3b -nodefaults -display none -serial file:console \
		-kernel "$out/Image" -dtb pi.dtb -initrd initrd -trace memory_region_ops_write -D trace \
		-append "earlycon=pl011,0x3f201000 keep_bootcon iomem=relaxed cryptomgr.notests" &
	pid=$!
	until grep -qsE 'pi: done|reboot:|Kernel panic' console || ! kill -0 $pid; do sleep 0.2; done
	kill $pid
	wait $pid || true
	grep -q 'pi: done' console || fail "$(tail -n 20 console)"
}
check "the Pi boots with the overlay, and the driver takes a code" boot

# One word for each change of a pin, as pin=level; z is an input.
changes() {
	local address value select=0 levels=0 pull=0 pin state was=([23]=z [24]=z)

	while read -r address value; do
		case $address in
		*200008) select=$value ;;
		*20001c) levels=$((levels | value)); ((value != 1 << 4)) || echo mark ;;
		*200028) levels=$((levels & ~value)) ;;
		*200094) pull=$value ;;
		*200098) ((value >> 23 & 1)) && echo "pull23=$((pull))" ;;
		esac
		for pin in 23 24; do
			state=$((levels >> pin & 1))
			(((select >> 3 * (pin - 20) & 7) == 1)) || state=z
			[ $state = "${was[pin]}" ] || echo "$pin=$state"
			was[pin]=$state
		done
	done < <(sed -n "s/.* addr \(0x[0-9a-f]*\) value \(0x[0-9a-f]*\) .*'bcm2835_gpio'/\1 \2/p" trace)
}
changes >changed || true

held() { same "$(sed '/mark/q' changed | xargs)" "24=1 pull23=0 mark"; }
check "probe turns CTL's pull off, and leaves alone a CE that the boot loader holds" held

# CE falls at unbind, and is driven low by the next probe, which then tries CTL. Homing is the
# ignored pulse and 255 low ones, and 5 high ones come back.
pulses() {
	same "$(sed '1,/mark/d' changed | grep -v '^pull\|=z' | uniq -c | xargs)" \
		"2 24=0 1 23=1 1 24=1 256 23=0 5 23=1 1 24=0"
	same "$(grep -c 23=z changed)" $((1 + 256 + 5))
}
check "code 250 is homed and counted, and CTL floats between the pulses" pulses

finish
