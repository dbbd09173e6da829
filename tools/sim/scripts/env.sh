# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Sourced by the host's scripts: which board to build, and where things go.

set -euo pipefail
# Or the step that Ctrl-C stopped would be reported as a failure.
trap 'exit 130' INT

: "${SIM_LINUX:=6.12}"		# the version of a Debian kernel, or a source tree
: "${SIM_ARCH:=arm64}"		# arm64 or arm
[ ! -d "$SIM_LINUX" ] || : "${SIM_FLAVOUR:=plain}"
: "${SIM_FLAVOUR:=stock}"	# Debian's stock kernel, or one built here: plain or debug
: "${SIM_CACHE:=${XDG_CACHE_HOME:-$HOME/.cache}/lcd-vcom}"
export SIM_LINUX SIM_ARCH SIM_FLAVOUR SIM_CACHE

# What the user set for a build of the modules is not meant for the board.
unset MAKEFLAGS MAKELEVEL MFLAGS ARCH CROSS_COMPILE KDIR KERNEL_SRC INSTALL_MOD_PATH

PATH=$PATH:/usr/sbin:/sbin
top=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../.." && pwd)
scripts=$top/tools/sim/scripts
out=$top/build/$(basename "$SIM_LINUX")-$SIM_ARCH-$SIM_FLAVOUR${SIM_GCOV:+-gcov}

say() { echo "== $*" >&2; }
die() { echo "error: $*" >&2; exit 1; }

case $SIM_ARCH in
arm64)	triplet=aarch64-linux-gnu debian_arch=arm64 debian_flavour=arm64 image=Image
	qemu=(qemu-system-aarch64 -M virt -cpu cortex-a53) ;;
arm)	triplet=arm-linux-gnueabihf debian_arch=armhf debian_flavour=armmp image=zImage
	qemu=(qemu-system-arm -M "virt,highmem=off" -cpu cortex-a15)
	# The other switches memory domains in every system call, and QEMU then drops its TLB.
	[ "$SIM_LINUX" != 6.1 ] || debian_flavour=armmp-lpae ;;
*)	die "SIM_ARCH is '$SIM_ARCH'; use arm64 or arm" ;;
esac

case $SIM_FLAVOUR in
stock)	[[ $SIM_LINUX =~ ^[0-9]+\.[0-9]+$ ]] ||
		die "SIM_LINUX is '$SIM_LINUX': neither a version such as 6.12 nor a kernel tree" ;;
plain | debug) ;;
*)	die "SIM_FLAVOUR is '$SIM_FLAVOUR'; use stock, plain or debug" ;;
esac

# Debian builds no KUnit. Its 32-bit 6.1, where arithmetic breaks first, gets one as a module.
has_kunit=y
[ "$SIM_FLAVOUR" != stock ] || [ "$SIM_LINUX-$SIM_ARCH" = 6.1-arm ] || has_kunit=

board_packages=(make gcc libc6-dev kmod "gcc-$triplet" "libc6-dev-$debian_arch-cross" qemu-system-arm
		cpio cpp device-tree-compiler xz-utils)
kernel_packages=(make gcc libc6-dev flex bison bc perl kmod "gcc-$triplet")
# What apt says when it cannot reach an archive
offline='Failed to fetch|Temporary failure|Could not (resolve|connect)'

pack() { (cd "$1" && find . | cpio --quiet -o -H newc -R 0:0); }

# KASAN and UBSAN leave out these folders of a kernel. The tests' shell spends its time
# there; the drivers, and the cores and locks that they use, stay checked.
unchecked='arch/% mm fs fs/proc kernel/irq kernel/rcu kernel/sched kernel/trace drivers/tty%'

# A third of the time to build a kernel goes into warnings, which are wanted for our code alone.
unwarned='-w -ftrack-macro-expansion=0'

kmake() {
	local off="\$(if \$(filter $unchecked,\$(obj)),n)"

	KASAN_SANITIZE=$off UBSAN_SANITIZE=$off make -j"$(nproc)" ARCH="$SIM_ARCH" \
		CFLAGS_KERNEL="\$(if \$(LLVM)\$(filter drivers/iio/dac%,\$(obj)),,$unwarned)" \
		CROSS_COMPILE="$triplet-" "$@"
}

# A short name for whatever comes on standard input.
digest() { sha256sum | cut -c1-12; }

# Keep other runs out of a directory until this script ends.
lock() {
	local fd

	mkdir -p "$(dirname "$1")"
	exec {fd}>"$1.lock"
	flock -n "$fd" || { say "Waiting for another run that uses $1"; flock "$fd"; }
}

# The project's files, relative to $top, whether or not it is a git checkout
sources() {
	(cd "$top" && find . \( -name .git -o -path ./build \) -prune -o -type f ! -name '*.o' \
		! -name '*.ko' ! -name '*.mod' ! -name '*.mod.c' ! -name '.*.cmd' ! -name '.*.d' \
		! -name '*.dtbo' ! -name Module.symvers ! -name modules.order \
		! -path ./tools/vcomctl/vcomctl -printf '%P\n' | sort)
}

copy_sources() { mkdir -p "$1" && sources | tar -cC "$top" -T - | tar -xC "$1"; }
