#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# sandbox.sh SCRIPT FILE...
# As root under `unshare --mount`: run a test in a copy-on-write view of this
# machine, which vanishes afterwards. The files are in its working directory.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/host.sh"

need_own_mounts

mount -t tmpfs -o size=4G sandbox "$tmp"
trap 'umount -l "$tmp"; rmdir "$tmp"' EXIT
root=$tmp/root
mkdir "$root" "$tmp/changes" "$tmp/work"
mount -t overlay -o "lowerdir=/,upperdir=$tmp/changes,workdir=$tmp/work" sandbox "$root"

copy_sources "$root/sandbox"
cp "${@:2}" "$root/sandbox"
unshare --mount "$scripts/enter.sh" "$root" -- \
	env -C /sandbox TMPDIR=/tmp SIM_CACHE=/tmp/cache "./${1#"$top/"}"
