# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced by the scripts that build vcomctl for the virtual board.
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "${BASH_SOURCE[0]}")/../../../sim/scripts/env.sh"

tests=$top/tools/vcomctl/tests
sysroot=$("$scripts/sysroot.sh" "${board_libraries[@]}")

# build_for_board MAKE_ARGUMENT...
build_for_board() {
	local libraries=$built/programs-$SIM_ARCH/lib

	# These alone: the sysroot's libc.so is a script that names the host's paths.
	mkdir -p "$libraries"
	ln -sf "$sysroot/usr/lib/$triplet"/lib{iio,drm}.so "$libraries"
	make -s -C "$top/tools/vcomctl" CC="$triplet-gcc" CFLAGS="-O2 -Werror" \
		CPPFLAGS="-idirafter $sysroot/usr/include -idirafter $sysroot/usr/include/libdrm" \
		LDFLAGS="-s -L$libraries -Wl,--allow-shlib-undefined" "$@"
}

# build_rival DIRECTORY: vcomctl for the board, with the benchmark's rival in place of its search
build_rival() {
	build_for_board O="$1" sources="$(cd "$top/tools/vcomctl" &&
		printf '%s\n' ./*.c ./*/*.c tests/bench/{rival-search,two-lines}.c |
		grep -vE 'no-drm.c|search/(search|plan|next-code).c' | xargs)"
}
