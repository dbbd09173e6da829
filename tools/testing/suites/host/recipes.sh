#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# `make dist`, and the make lines with which Yocto, Buildroot and Android build from its archive.
# The lines are those of module.bbclass, pkg-kernel-module.mk and Kleaf's kernel_module rule.
export SIM_FLAVOUR=stock
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

"$scripts/packages.sh" "${board_packages[@]}" "${kernel_packages[@]}" git
src=$("$scripts/source.sh")
sysroot=$("$scripts/sysroot.sh" "${board_libraries[@]}")
version=$(our_version)
archive=$tmp/lcd-vcom-$version.tar.gz
yocto=$top/scripts/yocto
all="add8502.ko isl24202.ko lm8342.ko vcom-calibrator.ko"

export ARCH=$SIM_ARCH CROSS_COMPILE=$triplet-
# Debug information would only slow each build.
quick=(-s -j"$(nproc)" KCFLAGS=-g0 CONFIG_DEBUG_INFO_BTF_MODULES=)

# From here on, a call of git fails.
forbid_git() {
	install -D /bin/false "$tmp/no-git/git"
	PATH=$tmp/no-git:$PATH
}

# unpack FOLDER: as a build system does, with no git.
unpack() {
	forbid_git
	mkdir -p "$1"
	cd "$1"
	tar -xf "$archive" --strip-components=1
}

from_checkout() {
	copy_sources "$tmp/checkout"
	cd "$tmp/checkout"
	git init -q
	git add .
	touch stray-notes.txt
	cp "$(make -s dist)" "$archive"
	diff <(tar -tf "$archive" | sort) <(sources | sed "s,^,lcd-vcom-$version/," | sort)
}
check "make dist packs every source below lcd-vcom-$version/, and no stray file" from_checkout

from_archive() {
	umask 077
	unpack "$tmp/again"
	touch Makefile
	cmp "$(make -s dist)" "$archive"
}
check "with no git, the archive makes itself again, byte for byte" from_archive

# setting FILE NAME: the value of a variable in a recipe
setting() { sed -nE "s/^$2 = \"?([^\"]*)\"?\$/\\1/p" "$1"; }

names_the_archive() {
	local recipe address sum

	sum=$(tar -xOf "$archive" "lcd-vcom-$version/COPYING" | md5sum)
	for recipe in "$yocto"/{lcd-vcom,vcomctl}_"$version".bb; do
		address=$(setting "$recipe" SRC_URI | sed "s/\${PV}/$version/")
		same "$address" "file://${archive##*/}"
		same "$(setting "$recipe" LIC_FILES_CHKSUM)" "file://COPYING;md5=${sum%% *}"
	done
	same "$(setting "$top/scripts/buildroot/lcd-vcom.mk" LCD_VCOM_VERSION)" "$version"
}
check "the recipes name that archive, and its licence" names_the_archive

# buildroot COMMANDS VARIABLE=VALUE...: run the commands that our package defines under that name.
buildroot() {
	make -s -f - "$PWD/commands" "${@:2}" <<MAKEFILE
KCONFIG_ENABLE_OPT = echo \$(1)=y
include $top/scripts/buildroot/lcd-vcom.mk
$PWD/commands:
	\$(LCD_VCOM_$1)
MAKEFILE
}

# enough_options COMMAND...: with just the options that it prints, Kconfig's dependencies are met.
enough_options() {
	local option

	cd "$tmp"
	"$@" >wanted.config
	KCONFIG_ALLCONFIG=$tmp/wanted.config kmake -s -C "$src" O="$tmp/smallest" HOSTCFLAGS=-O0 allnoconfig
	for option in MODULES NVMEM $(sed -n 's/&&//g; s/^\tdepends on //p' "$top/drivers/iio/dac/Kconfig"); do
		grep -x "CONFIG_$option=y" smallest/.config || fail "CONFIG_$option is missing"
	done
}
check "Yocto: the recipe's options are enough for every driver" enough_options cat "$yocto/lcd-vcom.cfg"
check "Buildroot: so are the package's" enough_options buildroot LINUX_CONFIG_FIXUPS

# use_kernel VERSION: Debian's headers are a kernel's source and its build folder, side by side.
use_kernel() {
	kernel_build=$(SIM_LINUX=$1 "$scripts/kernel.sh")
	release=${kernel_build##*/linux-headers-}
	kernel_source=/usr/src/linux-headers-${release%"-$debian_flavour"}-common
}

yocto_modules() {
	local line

	use_kernel "$SIM_LINUX"
	unpack "$tmp/yocto"
	line=(make "${quick[@]}" KERNEL_SRC="$kernel_source" O="$kernel_build" KBUILD_EXTRA_SYMBOLS=
		CC="$triplet-gcc -fuse-ld=bfd" LD="$triplet-ld.bfd" OBJCOPY="$triplet-objcopy" STRIP="$triplet-strip")
	"${line[@]}" KERNEL_PATH="$kernel_source" KERNEL_VERSION="$release" AR="$triplet-ar"
	"${line[@]}" DEPMOD=echo MODLIB="$PWD/image/lib/modules/$release" \
		INSTALL_FW_PATH="$PWD/image/lib/firmware" modules_install
	built "image/lib/modules/$release" "$all"
	grep vcom_ Module.symvers
}
check "Yocto: the drivers build and install" yocto_modules

buildroot_modules() {
	local target

	use_kernel "$SIM_LINUX"
	unpack "$tmp/buildroot"
	for target in modules modules_install; do
		make "${quick[@]}" -C "$kernel_build" HOSTCC=gcc ARCH="$ARCH" CROSS_COMPILE="$CROSS_COMPILE" \
			INSTALL_MOD_PATH="$PWD/target" WERROR=0 REGENERATE_PARSERS=1 DEPMOD=true \
			PWD="$PWD/." M="$PWD/." $target
	done
	built target/lib/modules "$all"
}
check "Buildroot: the drivers build and install" buildroot_modules

# android VERSION: M leads from the kernel's source to ours, and from O to our objects.
android() {
	local root=$tmp/android-$1 line

	use_kernel "$1"
	mkdir -p "$root"/{common,out/common,out/vendor/lcd-vcom}
	find "$kernel_source" -mindepth 1 -maxdepth 1 ! -name Makefile -exec ln -st "$root/common" {} +
	cp "$kernel_source/Makefile" "$root/common"
	find "$kernel_build" -mindepth 1 -maxdepth 1 ! -name Makefile -exec ln -st "$root/out/common" {} +
	unpack "$root/vendor/lcd-vcom"

	line=(make "${quick[@]}" M=../vendor/lcd-vcom O="$root/out/common" KERNEL_SRC="$root/common")
	"${line[@]}"
	"${line[@]}" DEPMOD=true INSTALL_MOD_PATH="$root/staging" INSTALL_MOD_DIR=extra/vendor/lcd-vcom \
		INSTALL_MOD_STRIP=1 modules_install
	diff <(find . -type f -printf '%P\n' | sort) <(sources)
	built "$root/out/vendor/lcd-vcom" "$all"
	built "$root"/staging/lib/modules/*/extra/vendor/lcd-vcom "$all"
}
for linux in $(printf '%s\n' "$oldest_linux" "$SIM_LINUX" | sort -u); do
	check "Android, on Linux $linux: the drivers build below O, and their source stays clean" android "$linux"
done

# Both systems hand over their compiler and its flags in the environment.
# Only these two libraries are linked from the sysroot, whose libc.so names the host's paths.
mkdir "$tmp/lib"
ln -s "$sysroot/usr/lib/$triplet"/lib{iio,drm}.so "$tmp/lib"
toolchain=(CC="$triplet-gcc" CFLAGS=-O0 LDFLAGS="-L$tmp/lib -Wl,--allow-shlib-undefined"
	CPPFLAGS="-idirafter $sysroot/usr/include -idirafter $sysroot/usr/include/libdrm")

has_vcomctl_for_the_board() {
	"$triplet-objdump" -p "$1/usr/bin/vcomctl" >"$tmp/headers"
	grep 'NEEDED *libiio' "$tmp/headers"
	grep 'NEEDED *libdrm' "$tmp/headers"
	grep -aqF "$version" "$1/usr/bin/vcomctl"
	[ -f "$1/usr/share/man/man1/vcomctl.1" ]
}

yocto_vcomctl() {
	local recipe=$yocto/vcomctl_$version.bb arguments

	unpack "$tmp/yocto-vcomctl"
	read -ra arguments <<<"$(setting "$recipe" EXTRA_OEMAKE)"
	oe_runmake() { env -u CROSS_COMPILE "${toolchain[@]}" make "${arguments[@]}" "$@"; }
	eval "$(sed -n '/^do_install/,/^}/p' "$recipe")"

	oe_runmake
	D=$PWD/image prefix=/usr do_install
	has_vcomctl_for_the_board image
	# This comes before each later build.
	oe_runmake clean
	[ ! -e tools/vcomctl/vcomctl ]
}
! has_vcomctl || check "Yocto: vcomctl builds, installs and cleans" yocto_vcomctl

buildroot_vcomctl() {
	local step

	unpack "$tmp/buildroot-vcomctl"
	for step in BUILD_CMDS INSTALL_TARGET_CMDS; do
		buildroot $step BR2_PACKAGE_LCD_VCOM_VCOMCTL=y TARGET_DIR="$PWD/target" \
			TARGET_CONFIGURE_OPTS="env ${toolchain[*]@Q}"
	done
	has_vcomctl_for_the_board target
}
! has_vcomctl || check "Buildroot: vcomctl builds and installs" buildroot_vcomctl

finish
