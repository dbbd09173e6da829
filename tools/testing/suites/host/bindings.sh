#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The bindings, their examples and the virtual board, under dt-schema.
# shellcheck source=tools/testing/lib/schema.sh
. "$(dirname "$0")/../../lib/schema.sh"

bindings=("$tmp"/schemas/iio/dac/*.yaml)
check "dt-schema: the bindings" silent dt-doc-validate -u "$tmp/schemas" "${bindings[@]}"

example() {
	dt-extract-example "$1" >"$tmp/example.dts"
	compile "$tmp/example.dts" "$tmp/example.dtb"
	silent validate "$tmp/example.dtb"
}
for binding in "${bindings[@]}"; do
	check "dt-schema: the example in ${binding##*/}" example "$binding"
done

board() {
	printf '/dts-v1/;\n/ { };\n#include "%s"\n' "$top/tools/sim/devicetrees/$1.dts" >"$tmp/board.dts"
	compile "$tmp/board.dts" "$tmp/board.dtb"
	validate "$tmp/board.dtb" 2>&1
}
for name in demo wiring regulators; do
	check "dt-schema: the $name board" silent board $name
done

mistakes() {
	board bad >"$tmp/said"
	for text in "'ti,rset-ohms' is a dependency" "'isil,r1-ohms' is a dependency" \
		    "ti,rset-ohms[:0]* 0 is less" "513 is greater" "adi,tap-points-negative" \
		    "isil,ctl-settle-us" "'avdd-supply' is a dependency"; do
		grep -q "$text" "$tmp/said" || fail "nothing about $text in: $(cat "$tmp/said")"
	done
}
check "dt-schema: the bad board's mistakes are found" mistakes

finish
