#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The ways of building the drivers: out of tree, for other kernels, and in a tree.
# They need a kernel that was built here, and `make test-all` has the debug one.
export SIM_FLAVOUR=debug
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

"$scripts/packages.sh" clang llvm lld python3
"$scripts/image.sh"
src=$("$scripts/source.sh")
kernel=$("$scripts/kernel.sh")
old_kernel=$(SIM_LINUX=$oldest_linux SIM_ARCH=arm SIM_FLAVOUR=stock "$scripts/kernel.sh")
release=$(cat "$kernel/include/config/kernel.release")
all="add8502.ko isl24202.ko lm8342.ko vcom-calibrator.ko"

fresh() { rm -rf "$tmp/copy"; copy_sources "$tmp/copy"; cd "$tmp/copy"; }

# installs MAKE_ARGUMENT...
installs() {
	fresh
	silent kmake -s "$@"
	built . "$all"
	kmake -s "$@" INSTALL_MOD_PATH="$PWD/root" modules_install
	built "root/lib/modules/$release" "$all"
	modinfo -F vermagic drivers/iio/dac/lm8342.ko | grep -q "^$release "
	install -D /dev/null host/bin/vcomctl
	kmake -s "$@" INSTALL_MOD_PATH="$PWD/root" PREFIX="$PWD/host" uninstall
	built root ""
	[ -e host/bin/vcomctl ] || fail "the host's vcomctl went with another root's modules"
	rm -r root host
	make -s clean
	diff <(find . -type f -printf '%P\n' | sort) <(sources)
}
check "make, modules_install, uninstall and clean, with KDIR" installs KDIR="$kernel"
check "the same with an M of the user's" installs KDIR="$kernel" M=.
check "the same with KERNEL_SRC and O" installs KERNEL_SRC="$src" O="$kernel"

staged() {
	fresh
	silent kmake -s KDIR="$kernel"
	kmake -s KDIR="$kernel" DESTDIR="$PWD/root" modules_install
	built "root/lib/modules/$release" "$all"
	kmake -s KDIR="$kernel" DESTDIR="$PWD/root" uninstall
	built root ""
}
check "DESTDIR stages the modules too" staged

default_kernel() { fresh; { make -n headers || true; } | grep -F "/lib/modules/$(uname -r)/build"; }
check "the running kernel is the default" default_kernel
check "missing headers are named" \
	complains "install the package linux-headers-$(uname -r)" make -C "$top" KDIR=/none

warnings() { fresh; silent kmake -s W=1 "$@"; built . "$all"; }
check "W=1 on $oldest_linux, for 32-bit ARM" warnings KDIR="$old_kernel" ARCH=arm \
	CROSS_COMPILE=arm-linux-gnueabihf-

# A kernel tree of our own to change. Links are enough, except for what gets rebuilt.
tree=$(mktemp -d -p "$SIM_CACHE")
trap 'rm -rf "$tmp" "$tree"' EXIT
find "$src" -mindepth 1 -maxdepth 1 ! -name 'build-*' -exec cp -alt "$tree" {} +
cp -a "$kernel" "$tree/build"

# configure DIRECTORY ORDER...: as scripts/config takes them
configure() {
	"$tree/scripts/config" --file "$1/.config" "${@:2}"
	kmake -s -C "$tree" O="$1" syncconfig </dev/null
}

with_clang() {
	mkdir "$tree/clang"
	cp "$kernel"/{.config,Module.symvers} "$tree/clang"
	kmake -s -C "$tree" O="$tree/clang" LLVM=1 HOSTCFLAGS=-O0 modules_prepare </dev/null
	warnings KDIR="$tree/clang" LLVM=1
	readelf -p .comment drivers/iio/dac/add8502.ko | grep -q clang
}
check "W=1 with clang" with_clang

# build_lacking OPTION...: what make says goes to the file "said".
build_lacking() {
	rm -rf "$tree/lacking"
	cp -a "$kernel" "$tree/lacking"
	# shellcheck disable=SC2046
	configure "$tree/lacking" $(printf -- '-d %s ' "$@")
	fresh
	kmake -s KDIR="$tree/lacking" >said
}

# DRM would select I2C again.
without_bus() {
	build_lacking "$1" DRM
	grep "CONFIG_$1" said
	built . "$2"
}
check "a kernel without SPI gets the other drivers" without_bus SPI "${all/add8502.ko /}"
check "a kernel without I2C gets the other drivers" without_bus I2C "${all/lm8342.ko /}"

# The module that this builds runs on the board's kernel too, whose nvmem it cannot call.
without_nvmem() {
	build_lacking NVMEM EEPROM_AT24
	! nm drivers/iio/dac/add8502.ko | grep ' U .*nvmem' || fail "it calls nvmem"
	install -D -t "layer/lib/modules/$release" drivers/iio/dac/{add8502,vcom-calibrator}.ko
	pack layer >layer.cpio
	passes "$scripts/boot.sh" --timeout 3600 --icount 1 --append kmemleak=off --add layer.cpio \
		cells "/tests/cell.sh without-nvmem"
}
check "a kernel without nvmem gets an ADD8502 that runs, with no store" without_nvmem

# Nothing is compiled, so make's view of the option is enough.
without() {
	fresh
	complains "need a kernel with CONFIG_$1" kmake -s KDIR="$kernel" "CONFIG_$1="
	built . ""
}
for option in IIO GPIOLIB REGULATOR; do
	check "a kernel without $option is told so" without $option
done

dropped_in() {
	"$top/scripts/add-to-kernel.sh" "$tree"
	"$top/scripts/add-to-kernel.sh" "$tree"
	[ "$(cat "$tree"/drivers/iio/dac/{Kconfig,Makefile} | grep -c lcd-vcom)" = 2 ]
	cmp "$top"/Documentation/devicetree/bindings/iio/dac/ti,lm8342.yaml \
		"$tree"/Documentation/devicetree/bindings/iio/dac/ti,lm8342.yaml

	configure "$tree/build" -m ADD8502 -m LM8342 -m ISL24202
	silent kmake -s -C "$tree" O="$tree/build" modules
	built "$tree/build/drivers/iio/dac" "$all"
}
check "in a kernel tree, as modules" dropped_in

built_in() {
	configure "$tree/build" -e ADD8502 -e LM8342 -e ISL24202 -e LCD_VCOM_KUNIT_TEST
	silent kmake -s -C "$tree" O="$tree/build" "$image"
	passes "$scripts/boot.sh" --timeout 3600 --icount 1 --no-coldplug --append "kunit.enable=0 kmemleak=off" \
		--kernel "$tree/build/arch/$SIM_ARCH/boot/$image" demo "/tests/first-use.sh built-in"
}
check "in a kernel tree, built in, and booted" built_in

# "run" is config, build and exec, and a build of its own would take five minutes.
by_kunit_py() {
	local suite options=(--arch=arm64 --cross_compile="$triplet-" --kunitconfig=drivers/iio/dac/lcd-vcom-kunit)

	cd "$tree"
	gzip -1kf build/arch/arm64/boot/Image
	python3 tools/testing/kunit/kunit.py config "${options[@]}"
	python3 tools/testing/kunit/kunit.py exec "${options[@]}" --build_dir=build --timeout=3600 \
		--kernel_args=kmemleak=off --qemu_args='-icount shift=0,sleep=off' | tee "$tmp/kunit"
	for suite in "$top"/kunit/*_kunit.c; do
		grep "= .PASSED. $(basename "$suite" _kunit.c) =" "$tmp/kunit"
	done
}
check "in a kernel tree, kunit.py runs the suites" by_kunit_py

finish
