#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The drivers' speed and size, beside mainline's. Documentation/iio/performance.md has the method.
export SIM_FLAVOUR=plain
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

sizes=
"$scripts/image.sh"
for module in ltc1660 mcp4725 add8502 lm8342 isl24202 vcom-calibrator; do
	sizes+=" $module=$("$triplet-size" "$out"/root/lib/modules/*/$module.ko |
		awk 'NR == 2 { print $1 + $2 }')"
done

echo
echo "Emulated time: one instruction is 1 ns. No figure here is from real silicon."
"$scripts/boot.sh" --icount 0 bench "vcom-bench $sizes" </dev/null
"$scripts/boot.sh" --icount 0 crowd "vcom-bench crowd" </dev/null
"$scripts/boot.sh" --icount 0 unblank "vcom-bench unblank" </dev/null
