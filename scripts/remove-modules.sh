#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# remove-modules.sh KERNEL_BUILD: undo `make modules_install` for that kernel.
# It obeys INSTALL_MOD_PATH, INSTALL_MOD_DIR and MODLIB. DKMS's modules and the kernel's own stay.
set -eu

header=$1/include/generated/utsrelease.h
case $1 in
# The headers may have been removed first.
/lib/modules/*/build)
	release=$(basename "${1%/build}") ;;
*)
	[ -r "$header" ] || { echo "error: $1 is not a kernel's build folder; set KDIR" >&2; exit 1; }
	release=$(sed -n 's/^#define UTS_RELEASE "\(.*\)"/\1/p' "$header") ;;
esac
modules=${MODLIB:-${INSTALL_MOD_PATH-}/lib/modules/$release}

# Kbuild's folder for outside modules was "extra" before 6.3.
for folder in ${INSTALL_MOD_DIR:-updates extra}; do
	dac=$modules/$folder/drivers/iio/dac
	[ -d "$dac" ] || continue
	for name in add8502 lm8342 isl24202 vcom-calibrator; do
		rm -fv "$dac/$name".ko*
	done
	(cd "$modules" && rmdir -p --ignore-fail-on-non-empty "$folder/drivers/iio/dac")
	[ -n "${INSTALL_MOD_PATH-}${MODLIB-}" ] || PATH=$PATH:/sbin depmod -a "$release"
done
