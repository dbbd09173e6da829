#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build $out/extras.cpio: mainline's drivers that the tests need and the board's kernel lacks.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

kernel=$("$scripts/kernel.sh")
lock "$out/extras"
[ ! "$out/extras.cpio" -nt "$kernel/.config" ] || [ "$0" -nt "$out/extras.cpio" ] || exit 0
src=$("$scripts/source.sh")

rm -rf "$out/extras"
mkdir -p "$out/extras/root/extras"
cp "$src/drivers/spi/spi-bitbang-txrx.h" "$out/extras"
while read -r option file; do
	! grep -q "^CONFIG_$option=" "$kernel/.config" || continue
	cp "$src/drivers/$file.c" "$out/extras"
	echo "obj-m += ${file##*/}.o" >>"$out/extras/Kbuild"
done <<'TABLE'
GPIO_74X164			gpio/gpio-74x164
IIO_RESCALE			iio/afe/iio-rescale
REGULATOR_USERSPACE_CONSUMER	regulator/userspace-consumer
REGULATOR_VIRTUAL_CONSUMER	regulator/virtual
SPI_GPIO			spi/spi-gpio
TABLE

make_modules "$kernel" "$out/extras"
cp "$out/extras"/*.ko "$out/extras/root/extras"
pack "$out/extras/root" >"$out/extras.cpio"
