#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Build the Debian packages in build/deb/, from a copy, so that the checkout stays clean.
# shellcheck source=tools/sim/scripts/host.sh
. "$(dirname "$0")/../tools/sim/scripts/host.sh"

# Debian 11 has dh_dkms in DKMS itself.
helper=dh-dkms
[ "$debian" != bullseye ] || helper=dkms
"$scripts/packages.sh" build-essential debhelper $helper device-tree-compiler libiio-dev \
	libdrm-dev

rm -rf "$top/build/deb"
copy_sources "$top/build/deb/lcd-vcom"
cd "$top/build/deb/lcd-vcom"
dpkg-buildpackage --build=binary --no-sign >../log 2>&1 || {
	tail -n 20 ../log >&2
	die "the packages did not build; see $top/build/deb/log"
}
ls "$top"/build/deb/*.deb
