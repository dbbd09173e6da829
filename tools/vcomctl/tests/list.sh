# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# vcomctl's suites and benchmarks. tools/testing/suites/list.sh explains the lines.

on_host quick vcomctl "$here/host/commands.sh"
on_host quick instruments "$here/host/instruments.sh"
on_host quick verdict "$here/host/verdict.sh"
on_host quick scanner "$here/host/scanner.sh"
on_host quick station "$here/host/station.sh"
on_host quick knob "$here/host/knob.sh"
on_host quick check "$here/host/check.sh"
on_host quick shifts "$here/host/shifts.sh"
on_host slow releases "$here/host/releases.sh"
on_host slow hard-shifts "$here/host/hard-shifts.sh"
on_host slow screen "$here/host/screen.sh"
on_host slow host-recipes "$here/host/host-recipes.sh"
on_host slow board-recipes "$here/host/board-recipes.sh"
on_host slow musl "$here/host/musl.sh"
on_host slow benches "$here/host/benches.sh"
on_host slow first-hour "$here/host/first-hour.sh"

benchmark line "$here/bench/line.sh"
benchmark search "$here/bench/search.sh"
benchmark log "$here/bench/log.sh"

# The debug kernel lacks what libiio needs.
! chips_only && [ "$SIM_FLAVOUR" != debug ] || return 0

boards=$here/devicetrees
on_board slow calibrate "$boards/factory.dts" "--icount 0 --libiio" /tests/vcomctl/calibrate.sh
on_board slow "station verify" "$boards/factory.dts" "--icount 0 --libiio" \
	"/tests/vcomctl/station.sh && /tests/vcomctl/verify.sh"
on_board quick vcomctl "$boards/factory.dts" "--icount 3 --libiio" /tests/vcomctl/commands.sh
on_board slow grayscale "$boards/grayscale.dts" "--icount 0 --libiio" /tests/vcomctl/grayscale.sh
on_board slow undescribed undescribed "--icount 1 --libiio" /tests/vcomctl/undescribed.sh

# Debian has the ADCs' drivers for arm64 alone, and the kernels that are built here have no screen.
[ "$SIM_FLAVOUR-$SIM_ARCH" = stock-arm64 ] || return 0
on_board slow adcs "$boards/adcs.dts" "--icount 0 --libiio" /tests/vcomctl/adcs.sh
on_board slow check "$boards/bring-up.dts" "--icount 3 --libiio" /tests/vcomctl/check.sh
on_board slow supplied-screen "$boards/supplied-screen.dts" "--icount 0 --libiio" \
	/tests/vcomctl/supplied-screen.sh
on_board slow simple-screen "$boards/simple-screen.dts" "--icount 0 --libiio" \
	/tests/vcomctl/simple-screen.sh
