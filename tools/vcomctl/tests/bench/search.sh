#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The search alone, beside three others, on seeded panels.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"

"$scripts/packages.sh" make gcc libc6-dev
make -s -C "$top/tools/vcomctl/tests" O="$built/host" "$built/host/search-bench"
"$built/host/search-bench"
