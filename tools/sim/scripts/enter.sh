#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# enter.sh ROOT [FOLDER...] -- COMMAND...
# As root under `unshare --mount`: run a command in ROOT, where each FOLDER keeps its path.
# shellcheck source=tools/sim/scripts/host.sh
. "$(dirname "$0")/host.sh"

need_own_mounts
root=$1
shift

mount --bind "$root" "$root"
mount -t proc proc "$root/proc"
mount --rbind /dev "$root/dev"
mount --rbind /sys "$root/sys"
while [ "$1" != -- ]; do
	mkdir -p "$root$1"
	mount --bind "$1" "$root$1"
	shift
done
shift

for file in /etc/resolv.conf /etc/hosts; do
	[ ! -e $file ] || cp --remove-destination $file "$root/etc"
done

# After a chroot, the kernel would refuse the user namespaces that some tests need.
cd "$root"
mkdir -p .host
pivot_root . .host
PATH=/usr/sbin:/usr/bin:/sbin:/bin
umount --lazy /.host
exec "$@"
