#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build all that the board boots, in $out: Image, root.cpio and libiio.cpio.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

# All at once, so that sudo asks only at the start.
packages=("${kernel_packages[@]}" "libc6-dev-$debian_arch-cross" qemu-system-arm cpio cpp
	  device-tree-compiler)
[ -d "$SIM_LINUX" ] || packages+=("linux-source-$SIM_LINUX" xz-utils)
"$scripts/packages.sh" "${packages[@]}"

sysroot=$("$scripts/sysroot.sh" busybox libiio-utils libiio-dev iiod)
kernel=$("$scripts/kernel.sh")

# Copy programs from the sysroot with the libraries that they need.
install_programs() {
	local to=$1 file library
	shift

	for file; do
		[ ! -e "$to/$file" ] || continue
		install -D "$sysroot/$file" "$to/$file"
		for library in $("$triplet-objdump" -p "$to/$file" | awk '/NEEDED/ { print $2 }'); do
			[ -e "$sysroot/lib/$triplet/$library" ] && library=lib/$triplet/$library ||
				library=usr/lib/$triplet/$library
			install_programs "$to" "$library"
		done
	done
}

lock "$out"
say "Building the modules and the board's programs"
"$scripts/modules.sh" "$kernel"
make -s -j"$(nproc)" -C "$top/tools/testing" O="$out/bin" CC="$triplet-gcc"
# libiio alone: the sysroot's libc.so is a script that names the host's paths.
mkdir -p "$out/lib"
ln -sf "$sysroot/usr/lib/$triplet/libiio.so" "$out/lib"
make -s -C "$top/tools/vcomctl" O="$out/bin" CC="$triplet-gcc" CFLAGS="-O2 -Werror" \
	CPPFLAGS="-idirafter $sysroot/usr/include" \
	LDFLAGS="-s -L$out/lib -Wl,--allow-shlib-undefined"

root=$out/root
rm -rf "$root"
mkdir -p "$root"/{bin,dev,proc,sys,tmp,tests,usr/bin}
install_programs "$root" bin/busybox "lib/$triplet/libm.so.6"
cp "$root/lib/$triplet"/ld-linux* "$root/lib"
ln -s busybox "$root/bin/sh"
cp "$top/tools/sim/guest/init" "$root"
cp "$top/tools/sim/guest/board.sh" "$root/lib"
cp "$top/tools/sim/guest"/{coldplug,demo,shell} "$root/usr/bin"
find "$out/bin" -maxdepth 1 -type f -executable -exec cp -t "$root/usr/bin" {} +
cp "$top/tools/testing/guest"/* "$root/tests"

release=$(cat "$kernel/include/config/kernel.release")
modules=$root/lib/modules/$release
mkdir -p "$modules"
cp "$kernel"/modules.{order,builtin,builtin.modinfo} "$modules"
find "$kernel/drivers" "$out/src" -name '*.ko' -exec cp -t "$modules" {} +
depmod -b "$root" "$release"
pack "$root" >"$out/root.cpio"

# libiio brings 35 MB of ICU with it, so only boots that use it load this.
if [ ! "$out/libiio.cpio" -nt "$sysroot" ]; then
	rm -rf "$out/libiio"
	install_programs "$out/libiio" usr/bin/iio_{info,attr,readdev} usr/sbin/iiod
	pack "$out/libiio" >"$out/libiio.part"
	mv "$out/libiio.part" "$out/libiio.cpio"
fi

ln -sf "$kernel/arch/$SIM_ARCH/boot/$image" "$out/Image"
ln -sfn "$("$scripts/source.sh")" "$out/linux"
