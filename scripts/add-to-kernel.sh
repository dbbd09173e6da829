#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# add-to-kernel.sh LINUX: put the drivers, their bindings and their KUnit suites into a kernel tree.
# Running it again updates them.
set -eu

die() { echo "error: $*" >&2; exit 1; }

[ $# = 1 ] || die "usage: add-to-kernel.sh LINUX"
dac=drivers/iio/dac
grep -qs '^endmenu' "$1/$dac/Kconfig" || die "$1 is not a kernel source tree: it has no $dac/Kconfig"
linux=$(cd "$1" && pwd)

cd "$(dirname "$0")/.."
files=$(find $dac Documentation/devicetree Documentation/ABI -type f \
	\( -name '*.[ch]' -o -name '*.yaml' -o -name 'sysfs-*' \) ! -name '*.mod.c')

if [ ! -e "$linux/$dac/Kconfig.lcd-vcom" ]; then
	for file in $files; do
		[ ! -e "$linux/$file" ] || die "$linux has a $file of its own; nothing was changed"
	done
fi

for file in Kconfig Makefile; do
	install -m 644 $dac/$file "$linux/$dac/$file.lcd-vcom"
done
for file in $files; do
	install -D -m 644 "$file" "$linux/$file"
done

tests=$dac/lcd-vcom-kunit
rm -rf "${linux:?}/$tests"
find kunit -type f \( -name '*.[ch]' -o -name 'K*' -o -name .kunitconfig \) ! -name '*.mod.c' \
	-exec install -D -m 644 -t "$linux/$tests" {} +
# The suites test against the simulator's models of the chips.
for part in models socket; do
	find tools/sim/$part -maxdepth 1 -name '*.[ch]' ! -name '*.mod.c' \
		-exec install -D -m 644 -t "$linux/$tests/sim/$part" {} +
	sed "s/^obj-m/obj-\$(CONFIG_LCD_VCOM_KUNIT_TEST)/" tools/sim/$part/Kbuild >"$linux/$tests/sim/$part/Kbuild"
done
printf '\nsource "%s/Kconfig"\n' $tests >>"$linux/$dac/Kconfig.lcd-vcom"
echo "obj-y += ${tests##*/}/" >>"$linux/$dac/Makefile.lcd-vcom"

# compat/ is for our objects alone, and not for the kernel's other DACs.
compat=$dac/lcd-vcom-compat
mkdir -p "$linux/$compat"
cp -r compat/. "$linux/$compat"
use_compat() {
	echo "lcd-vcom-compat := \$(srctree)/$compat"
	echo "include \$(lcd-vcom-compat)/Makefile"
}
{
	use_compat
	for file in "$dac"/*.c; do
		case $file in *.mod.c) continue ;; esac
		echo "CFLAGS_$(basename "$file" .c).o := \$(lcd-vcom-compat-flags)"
	done
} >>"$linux/$dac/Makefile.lcd-vcom"
{
	use_compat
	echo "subdir-ccflags-y += \$(lcd-vcom-compat-flags)"
} >>"$linux/$tests/Kbuild"

grep -q lcd-vcom "$linux/$dac/Kconfig" ||
	sed -i "s|^endmenu|source \"$dac/Kconfig.lcd-vcom\"\n\n&|" "$linux/$dac/Kconfig"
grep -q lcd-vcom "$linux/$dac/Makefile" ||
	sed -i "\$a include \$(srctree)/$dac/Makefile.lcd-vcom" "$linux/$dac/Makefile"

echo "Added. Now enable CONFIG_ADD8502, CONFIG_LM8342 or CONFIG_ISL24202."
echo "To test: tools/testing/kunit/kunit.py run --arch=arm64 --kunitconfig=$tests" \
	"--qemu_args='-icount shift=0,sleep=off'"
