#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# gcov.sh NAME: hand the drivers' counters to the host.
# shellcheck source=tools/sim/guest/board.sh
. /lib/board.sh

mkdir /tmp/gcov
# debugfs gives these files no size, which tar would believe.
find /sys/kernel/debug/gcov -path '*/drivers/iio/dac/*.gcda' | while read -r file; do
	cat "$file" >"/tmp/gcov/${file##*/}"
done
tar -cC /tmp/gcov . | export_file "gcov-$1.tar"
