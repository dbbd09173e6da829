#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# How soon a shift starts on a long log. A chip of plain files lets it start and end on the host.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"

row='2026-01-01T00:00:00Z,"=""SN%08d""","=""lm""",lm8342,sensor,ok,64,43,,7806.8,7.5,5,yes,0.75,-54.53,5%%,yes,1.05'
chip=/sys/bus/iio/devices/iio:device0
TIMEFORMAT=%2R

"$scripts/packages.sh" make gcc libc6-dev libiio-dev
make -s -C "$top/tools/vcomctl" O="$tmp/host" DRM=n >/dev/null
cat >"$tmp/start" <<SH
mount -t tmpfs sysfs /sys/bus && mkdir -p $chip && echo lm8342 >$chip/name &&
echo 0 >$chip/out_current0_powerdown &&
: | $tmp/host/vcomctl station --meter true --log $tmp/log.csv >/dev/null 2>&1
SH
unshare --map-root-user --mount sh "$tmp/start"
awk -v row="$row" 'BEGIN { for (i = 0; i < 1e6; i++) printf row "\r\n", i }' >>"$tmp/log.csv"
seconds=$({ time unshare --map-root-user --mount sh "$tmp/start"; } 2>&1)

echo
awk -v s="$seconds" 'BEGIN { printf "A shift starts on a log of a million rows in %s s, on this host  <= 1  %s\n",
	s, s <= 1 ? "met" : "MISSED" }'
