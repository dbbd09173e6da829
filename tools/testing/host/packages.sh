#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The Debian packages, and Debian's own arm64 kernel on the virtual board.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

arch=$(dpkg --print-architecture)
"$scripts/image.sh"
copy_sources "$tmp/checkout"
debs=$tmp/checkout/build/deb
version=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$top/dkms.conf")

build() {
	make -sC "$tmp/checkout" deb
	dpkg-deb -x "$debs/lcd-vcom-dkms_${version}_all.deb" "$tmp/unpacked"
	[ "$(find "$tmp/unpacked/usr/share/lcd-vcom/overlays" -name '*.dtbo' | wc -l)" = 6 ]
	test -f "$debs/vcomctl_${version}_$arch.deb"
}
check "make deb" build

# The host's package database and /lib/modules stay as they are.
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
include "${as_root[@]}" unshare --mount "$host/sandbox.sh" "$host/install.sh" "$debs"/*.deb

stock=$(apt-cache depends "linux-headers-6.12-$arch" |
	sed -n "s/.*Depends: linux-headers-\(.*\)-$arch/\1/p")
release=$stock-arm64
"$scripts/packages.sh" "linux-kbuild-$stock" "linux-headers-$stock-common" pahole git
debian=$("$scripts/sysroot.sh" --no-deps "linux-image-$release" "linux-headers-$release")
headers=$debian/usr/src/linux-headers-$release
# The arm64 headers build with the host's tools.
ln -sfn "/usr/lib/linux-kbuild-$stock" "$debian/usr/lib/linux-kbuild-$stock"

# The models, and Debian's own modules for the board
board_modules() {
	local to=$tmp/board/lib/modules/$release from=$debian/lib/modules/$release name

	mkdir -p "$to" "$tmp/models"
	cp -r "$tmp"/checkout/tools/sim/{models,board} "$tmp/models"
	echo "obj-m += models/ board/" >"$tmp/models/Kbuild"
	kmake -s -C "$headers" M="$tmp/models" modules
	find "$tmp/models" -name '*.ko' -exec cp -t "$to" {} +
	cp "$from"/modules.{order,builtin,builtin.modinfo} "$to"
	for name in industrialio kfifo_buf i2c-gpio i2c-algo-bit spi-gpio spi-bitbang; do
		find "$from" -name "$name.ko.xz" -exec xz -dc {} \; >"$to/$name.ko"
		[ -s "$to/$name.ko" ] || rm "$to/$name.ko"
	done
}
check "the virtual board's modules build for Debian's $release" board_modules

# boots ROOT: our modules have been installed there.
boots() {
	cp -r "$tmp/board/lib" "$1"
	find "$1" -name '*.ko.xz' -exec xz -d {} +
	depmod -b "$1" "$release"
	pack "$1" >"$1.cpio"
	passes "$scripts/boot.sh" --timeout 600 --icount 0 --kernel "$debian/boot/vmlinuz-$release" \
		--add "$1.cpio" demo "/tests/first-use.sh $release"
}

from_package() {
	local source=$tmp/unpacked/usr/src/lcd-vcom-$version

	silent kmake -s -C "$headers" M="$source" W=1 modules
	kmake -s -C "$headers" M="$source" INSTALL_MOD_PATH="$tmp/by-package" modules_install
	boots "$tmp/by-package"
}
check "from the package: Debian's kernel loads the drivers, sets VCOM and stores it" from_package

# What is not committed yet is tested too, so the clone is of a repository made here.
from_clone() {
	copy_sources "$tmp/origin"
	git -C "$tmp/origin" init -q
	git -C "$tmp/origin" add .
	git -C "$tmp/origin" -c user.name=lcd-vcom -c user.email=lcd-vcom@example.invalid \
		-c commit.gpgsign=false commit -qm Snapshot
	git clone -q "file://$tmp/origin" "$tmp/clone"
	kmake -s -C "$tmp/clone" KDIR="$headers"
	kmake -s -C "$tmp/clone" KDIR="$headers" INSTALL_MOD_PATH="$tmp/by-clone" modules_install
	boots "$tmp/by-clone"
}
check "from a clone: the same" from_clone

finish
