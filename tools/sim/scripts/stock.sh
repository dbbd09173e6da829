#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the headers directory of Debian's own kernel for the board, fetching it first.
# The image and the modules are three levels up, as boot/vmlinuz-* and in lib/modules/.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

known=$SIM_CACHE/stock-$debian-$SIM_LINUX

lock "$known"
[ -s "$known" ] || newest_linux "$SIM_LINUX" >"$known"
[ -s "$known" ] || { "$scripts/packages.sh" --update; newest_linux "$SIM_LINUX" >"$known"; }
version=$(cat "$known")
[ -n "$version" ] || die "Debian has no Linux $SIM_LINUX here; set SIM_LINUX to a kernel tree"
release=$version-$debian_flavour

# The headers build with the host's tools.
kbuild=linux-kbuild-$version
! linux_before 6.2 || kbuild=linux-kbuild-$SIM_LINUX
"$scripts/packages.sh" "$kbuild" "linux-headers-$version-common"

# A signed image comes days after its headers. Debian signs none for 32-bit ARM.
unsigned=-unsigned
[ "$SIM_ARCH" != arm ] || unsigned=
parts=(linux-{base,"binary$unsigned",modules}-"$release")
! linux_before 6.19 || parts=("linux-image-$release$unsigned")
root=$("$scripts/sysroot.sh" --no-deps "${parts[@]}" "linux-headers-$release")
headers=$root/usr/src/linux-headers-$release
tools=$root/usr/lib/$kbuild

# Later packages expect to be installed: a script moves the image, and the headers name their place.
if [ ! -e "$root/boot/vmlinuz-$release" ]; then
	sed -i "s|^KBUILD_OUTPUT=/usr|KBUILD_OUTPUT=$root/usr|" "$headers/Makefile"
	install -D "$root/lib/modules/$release"/vmlinuz* "$root/boot/vmlinuz-$release"
fi

# Debian's modpost has the host's sizes for device tables, and refuses a 32-bit module.
replace_modpost() {
	local src work=$root/modpost

	src=$("$scripts/source.sh")
	rm -rf "$work" "$tools"
	cp -rL "/usr/lib/$kbuild" "$tools"
	mkdir -p "$work/scripts"
	ln -s "$src/include" "$work"
	cp -r "$src/scripts/mod" "$work/scripts"
	kmake -s -C "$headers" M="$work/scripts/mod" HOSTCFLAGS="-O0 -I$src/scripts/include" >&2
	cp "$work/scripts/mod/modpost" "$tools/scripts/mod"
}

if [ "$SIM_ARCH" != arm ]; then
	ln -sfn "/usr/lib/$kbuild" "$tools"
elif ! cmp -s "$root/modpost/scripts/mod/modpost" "$tools/scripts/mod/modpost"; then
	replace_modpost
fi
echo "$headers"
