#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# vcomctl against musl, the C library of Alpine and of many Buildroot and Yocto systems.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"

"$scripts/packages.sh" make gcc binutils musl-tools linux-libc-dev libiio-dev libdrm-dev
cd "$tmp" || exit

# Debian builds its libraries for glibc alone. This one has the same functions, which do nothing.
empty_library() {
	nm -D --defined-only "$(gcc -print-file-name="lib$1.so")" |
		awk '$2 == "T" { sub(/@.*/, ""); print "void " $3 "(void) { }" }' |
		musl-gcc -shared -fPIC -x c - -o "lib/lib$1.so"
}

builds() {
	mkdir include lib
	# These alone, so that no header of glibc's fills a gap in musl's.
	ln -s /usr/include/{iio.h,xf86drm.h,xf86drmMode.h,libdrm,linux,asm-generic} include
	ln -s "/usr/include/$(gcc -print-multiarch)/asm" include
	empty_library iio
	empty_library drm

	make -s -C "$top/tools/vcomctl" O="$tmp" CC=musl-gcc CFLAGS="-O0 -Werror" DRM=y \
		CPPFLAGS="-isystem $tmp/include" DRM_CFLAGS="-isystem $tmp/include/libdrm" \
		LDFLAGS="-L$tmp/lib -Wl,-rpath,$tmp/lib"
	readelf -l vcomctl | grep ld-musl
}
check "vcomctl builds against musl, with --show" builds

runs() {
	same "$(./vcomctl measure --meter 'echo 412.0 AC mV')" "flicker 0.412"
	complains "saturated" ./vcomctl measure --meter 'echo 0.L'
	./vcomctl design --chip lm8342 --avdd 15 --min 6,5 --max 8500mV --rset 10k | grep "^dac"
}
check "... and that build reads a meter, and designs a divider" runs

finish
