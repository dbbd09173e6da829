#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# checkpatch, sparse, W=1, shellcheck and dt-schema.
# shellcheck source=tools/testing/host/lib.sh
. "$(dirname "$0")/lib.sh"

"$scripts/packages.sh" sparse shellcheck clang llvm lld
src=$("$scripts/source.sh")
kernel=$("$scripts/kernel.sh")
cd "$top"

checkpatch() {
	local pattern=$1
	shift

	sources | grep -E "$pattern" | xargs -n 12 -P "$(nproc)" "$src/scripts/checkpatch.pl" \
		--strict --no-tree --quiet --terse --show-types --no-summary "$@" --file
}

# Telling kernels apart is the compat header's job, and that of the simulator's GPIOs.
versioned='^(drivers/iio/dac/vcom-compat\.h|tools/sim/board/pins\.c)$'
# Units in names (_uV) are the regulator framework's own spelling.
check "checkpatch: drivers" silent checkpatch '^drivers/.*(\.c|[^t]\.h|circuit\.h|Kconfig)$'
check "checkpatch: compat" silent checkpatch "$versioned" --ignore LINUX_VERSION_CODE
check "checkpatch: the rest" silent checkpatch '^(kunit|tools)/.*\.[ch]$' --ignore LINUX_VERSION_CODE

typecheck() {
	copy_sources "$tmp/$1"
	kmake -s -C "$kernel" M="$tmp/$1" "${@:2}" modules
}
check "W=1 and sparse: drivers" silent typecheck sparse W=1 C=2 CF=-D__CHECK_ENDIAN__
check "kernel-doc: drivers" silent "$src/scripts/kernel-doc" -none drivers/iio/dac/*.[ch]

scripts_with_shebang() { sources | xargs grep -lE '^(#!/bin/.*sh|# shellcheck shell=)'; }
check shellcheck silent xargs -a <(scripts_with_shebang) shellcheck -x

"$host/bindings.sh" | tee "$tmp/bindings" | sed '/^1\.\./d'
checks=$((checks + $(sed -n 's/^1\.\.//p' "$tmp/bindings")))

finish
