#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Inside a root of in-debian.sh: claim to be Fedora, and run `make demo` as a user with sudo.
# That makes a second root, with debootstrap and its own mirror.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

[ -n "${SIM_ROOT-}" ] || die "this changes the system, and runs only inside in-debian.sh --release"

"$scripts/packages.sh" debootstrap sudo
id visitor >/dev/null 2>&1 || useradd visitor
echo "visitor ALL=(ALL) NOPASSWD: ALL" >/etc/sudoers.d/visitor
copy_sources "$tmp/checkout"
chown -R visitor "$tmp"
printf 'ID=fedora\nVERSION_CODENAME=""\n' >"$tmp/os-release"
chmod a+r "$tmp/os-release"
mount --bind "$tmp/os-release" /etc/os-release

demo() {
	setpriv --reuid visitor --regid visitor --clear-groups \
		env -i HOME="$tmp" PATH=/usr/bin:/bin make -C "$tmp/checkout" demo | grep 'ISL24202 on one GPIO'
	grep -x VERSION_CODENAME=trixie "$tmp/.cache/lcd-vcom/debian-trixie/root/etc/os-release"
	silent find "$tmp/checkout" ! -user visitor
}
check "make demo on a system that claims to be Fedora" demo

finish
