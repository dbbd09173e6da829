#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The benchmarks' programs still build. They link parts of vcomctl, and only make bench runs them.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../../testing/lib/host.sh"
# shellcheck source=tools/vcomctl/tests/lib/cross.sh
. "$(dirname "$0")/../lib/cross.sh"

"$scripts/packages.sh" "${board_packages[@]}" libiio-dev libdrm-dev

check "the line's rival builds" build_rival "$tmp/rival"
check "the search's benchmark builds" make -s -C "$tests" O="$tmp" "$tmp/search-bench"

finish
