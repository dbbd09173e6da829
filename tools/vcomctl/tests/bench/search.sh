#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The search and the verdict, beside the usual search, on seeded panels.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"

"$scripts/packages.sh" make gcc libc6-dev libiio-dev libdrm-dev
make -s -C "$top/tools/vcomctl/tests" O="$built/host" "$built/host/search-bench"
"$built/host/search-bench"
