#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# matrix.sh [RELEASE...]: run matrix-row.sh in a root of each Debian release, and print a table.
# shellcheck source=tools/sim/scripts/host.sh
. "$(dirname "$0")/../../sim/scripts/host.sh"

[ $# -gt 0 ] || set -- bullseye trixie-backports sid
unset SIM_LINUX SIM_ARCH SIM_FLAVOUR

rows=() failed=0
for release; do
	if ! row=$("$scripts/in-debian.sh" --release "$release" tools/testing/host/matrix-row.sh); then
		failed=$((failed + 1))
	fi
	rows+=("$release|${row:-no root}")
done

echo
printf '%s\n' "release|Linux|gcc|build|make deb|guest suite" "${rows[@]}" |
	awk -F '|' '{ printf "%-18s %-8s %-7s %-7s %-9s %s\n", $1, $2, $3, $4, $5, $6 }'
echo "$(($# - failed)) passed, $failed failed"
[ $failed = 0 ]
