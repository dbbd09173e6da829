#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# modules.sh KERNEL_BUILD
# Build the drivers, the simulator and the KUnit suites in $out/src.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

kernel=$1

# Links keep each kernel's objects apart, and out of the checkout.
mkdir -p "$out/src"
find "$out/src" -xtype l -delete
(cd "$top" && find drivers kunit tools/sim/models tools/sim/peripherals \
	\( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) ! -name '*.mod.c' -print0) |
	while read -rd '' file; do
		[ ! -L "$out/src/$file" ] || continue
		mkdir -p "$out/src/${file%/*}"
		ln -s "$top/$file" "$out/src/$file"
	done

cat >"$out/src/Kbuild" <<KBUILD
include $top/Kbuild
obj-m += tools/sim/models/ tools/sim/peripherals/
export CONFIG_LCD_VCOM_KUNIT_TEST := m
obj-${has_kunit:+m} += kunit/ tools/sim/models/kunit/
KBUILD

# Mainline's KUnit, less its uses of two fields that this kernel's tasks and modules lack
add_kunit() {
	local core=$out/src/kunit-core src

	if [ ! -e "$core/Kbuild" ]; then
		src=$("$scripts/source.sh")
		mkdir -p "$core"
		cp "$src"/lib/kunit/* "$core"
		sed -i '/current->kunit_test = /d; s/#ifdef CONFIG_MODULES/#if 0/' "$core/test.c"
		printf '%s\n' 'CONFIG_KUNIT := m' 'ccflags-y := -DCONFIG_KUNIT_DEFAULT_ENABLED' |
			cat - "$core/Makefile" >"$core/Kbuild"
	fi
	echo "obj-m += kunit-core/" >>"$out/src/Kbuild"
	# Of the folders that are built here, only those with suites are called kunit.
	arguments+=(CFLAGS_MODULE="\$(if \$(filter %/kunit kunit,\$(obj)),-include $top/tools/sim/kernel/kunit-outside.h)")
}

arguments=(${SIM_GCOV:+GCOV_PROFILE=y})
[ -z "$has_kunit" ] || [ "$SIM_FLAVOUR" != stock ] || add_kunit
make_modules "$kernel" "$out/src" "${arguments[@]}"
