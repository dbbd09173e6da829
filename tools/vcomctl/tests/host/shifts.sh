#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# shifts.sh [SEED PANELS]: random shifts of vcomctl station, judged by the panels' true flicker.
# shifts.sh --replay SEED: the one shift that a failure names, with its moves and readings.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"

"$scripts/packages.sh" make gcc libc6-dev
bin=$built/host
mkdir -p "$bin"
flock "$bin" make -s -j"$(nproc)" -C "$top/tools/vcomctl/tests" O="$bin" "$bin/station-soak"

[ $# != 0 ] || set -- 3 120
TMPDIR=$tmp "$bin/station-soak" "$@"
