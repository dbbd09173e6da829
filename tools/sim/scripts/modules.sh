#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# modules.sh KERNEL_BUILD
# Build the drivers and the simulator in $out/src, and with SIM_KUNIT=m, the KUnit suites.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

kernel=$1

# Links keep each kernel's objects apart, and out of the checkout.
mkdir -p "$out/src"
# A source that has gone may have left its module behind.
[ -z "$(find "$out/src" -xtype l -print -delete)" ] || find "$out/src" -name '*.ko' -delete
(cd "$top" && find drivers kunit tools/sim/{models,socket,peripherals} tools/testing/suites/fault-sweep \
	\( -name '*.[ch]' -o -name Kbuild -o -name Makefile \) ! -name '*.mod.c' -print0) |
	while read -rd '' file; do
		[ ! -L "$out/src/$file" ] || continue
		mkdir -p "$out/src/${file%/*}"
		ln -s "$top/$file" "$out/src/$file"
	done

cat >"$out/src/Kbuild" <<KBUILD
include $top/Kbuild
obj-m += tools/sim/models/ tools/sim/socket/
export CONFIG_LCD_VCOM_KUNIT_TEST := m
obj-${SIM_KUNIT-} += kunit/ tools/sim/models/kunit/
KBUILD
[ -n "${SIM_KUNIT_ALONE-}" ] || cat >>"$out/src/Kbuild" <<KBUILD
obj-m += tools/sim/peripherals/
obj-${SIM_KUNIT-} += tools/testing/suites/fault-sweep/
KBUILD

# Debian builds no KUnit, so mainline's becomes a module. It must do without its fields in a
# task and in a module, the hooks by which other code fails a test, and is_kernel_rodata().
copy_kunit() {
	local core=$1 src part

	src=$("$scripts/source.sh")
	rm -rf "$core"
	mkdir -p "$core"
	cp "$src"/lib/kunit/*.[ch] "$core"
	: >"$core/hooks-impl.h"
	sed -i -e '1i static struct kunit *running_test;' -e 's/current->kunit_test\b/running_test/' \
		-e 's/is_kernel_rodata(/(0 \& /' \
		-e '/kunit_install_hooks\|&kunit_hooks\|&kunit_running/d' \
		-e '/^static void kunit_module_init/,/^};/d' \
		-e 's/\w*register_module_notifier(&kunit_mod_nb)/0/' "$core/test.c"
	{
		echo 'obj-m := kunit.o'
		echo 'ccflags-y := -w -DCONFIG_KUNIT_DEFAULT_ENABLED -DCONFIG_KUNIT_DEFAULT_TIMEOUT=300'
		printf 'ccflags-y += -DCONFIG_KUNIT_DEFAULT_FILTER%s=\\"\\"\n' '' _GLOB _ACTION
		for part in test resource string-stream assert try-catch executor attributes device; do
			[ ! -e "$core/$part.c" ] || echo "kunit-y += $part.o"
		done
	} >"$core/Kbuild"
}

add_kunit() {
	[ "$out/src/kunit-core/Kbuild" -nt "$0" ] || copy_kunit "$out/src/kunit-core"
	echo "obj-m += kunit-core/" >>"$out/src/Kbuild"
	# Of the folders that are built here, only these have suites.
	arguments+=(CFLAGS_MODULE="\$(if \$(filter %/kunit kunit %/fault-sweep,\$(obj)),-include $top/tools/sim/kernel/kunit-outside.h)")
}

arguments=(${SIM_GCOV:+GCOV_PROFILE=y})
[ -z "${SIM_KUNIT-}" ] || [ "$SIM_FLAVOUR" != stock ] || add_kunit
make_modules "$kernel" "$out/src" "${arguments[@]}"
