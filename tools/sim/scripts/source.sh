#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Print the path of the kernel source that SIM_LINUX names, unpacking it first.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

if [[ ! $SIM_LINUX =~ ^[0-9]+\.[0-9]+$ ]]; then
	[ -f "$SIM_LINUX/Kbuild" ] ||
		die "SIM_LINUX is '$SIM_LINUX': neither a version such as 6.12 nor a kernel tree"
	realpath "$SIM_LINUX"
	exit
fi

package=linux-source-$SIM_LINUX
"$scripts/packages.sh" "$package" xz-utils
src=$SIM_CACHE/linux-$(dpkg-query -W -f '${Version}' "$package" | tr '~:+' ...)

lock "$src"
if [ ! -d "$src" ]; then
	say "Unpacking $package into $SIM_CACHE"
	rm -rf "$src.part"
	mkdir "$src.part"
	# AMD's GPU register headers are a third of the tree.
	xz -dcT0 "/usr/src/$package.tar.xz" |
		tar -xC "$src.part" --strip-components=1 --exclude='*/gpu/drm/amd/include/asic_reg'
	mv "$src.part" "$src"
fi
echo "$src"
