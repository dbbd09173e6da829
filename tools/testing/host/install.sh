#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Install and remove the packages beside Debian's kernel headers, inside sandbox.sh.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

[ "$top" = /sandbox ] || die "this changes the system, and runs only inside sandbox.sh"

arch=$(dpkg --print-architecture)
export DEBIAN_FRONTEND=noninteractive
# 6.12's headers bring its kernel, which needs no initramfs and no boot loader here.
export INITRD=No
rm -f /etc/kernel/post{inst,rm}.d/zz-*
"$scripts/packages.sh" dkms "linux-headers-$arch" "linux-headers-6.12-$arch"

ours() { find /lib/modules /usr/src /usr/share /usr/bin /var/lib/dkms -name 'lcd-vcom*' -o \
	-name 'vcom*' -o -name 'add8502*' -o -name 'lm8342*' -o -name 'isl24202*'; }

check "the packages install" apt-get install -y --no-install-recommends ./lcd-vcom-dkms_*.deb \
	./vcomctl_*.deb

built_for() {
	local release

	release=$(find /lib/modules -maxdepth 1 -name "$1.*-$arch" -printf '%f\n' | sort -V | tail -n 1)
	dkms status lcd-vcom | grep "$release.*installed"
	for module in add8502 lm8342 isl24202 vcom-calibrator; do
		modinfo -k "$release" -F vermagic $module | grep "^$release "
	done
	[ "$(modprobe -S "$release" -R of:NdacTCisil,isl24202)" = isl24202 ]
}
check "DKMS built the drivers for Debian's 6.1" built_for 6.1
check "DKMS built the drivers for Debian's 6.12" built_for 6.12

tool() {
	[ "$(vcomctl --version)" = "vcomctl $(dpkg-query -W -f '${Version}' vcomctl)" ]
	dpkg -L vcomctl | grep -x /usr/share/man/man1/vcomctl.1.gz
}
check "vcomctl runs, and has its man page" tool

removal() {
	[ -n "$(ours)" ]
	apt-get purge -y lcd-vcom-dkms vcomctl
	silent ours
	! grep -l lm8342 /lib/modules/*/modules.alias || fail "an alias is left"
}
check "removing them leaves nothing behind" removal

# The set-up scripts, where they cannot get what they need
check "set-up names a package that does not exist" complains "cannot install no-such-package" \
	"$scripts/packages.sh" no-such-package
check "set-up says when there is no network" complains "no network: cannot download hello" \
	unshare --net "$scripts/packages.sh" hello
check "... also for the board's packages" complains "no network: cannot download hello" \
	unshare --net "$scripts/sysroot.sh" hello

finish
