#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# checkpatch, sparse, W=1, the manual's links, shellcheck and dt-schema.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

"$scripts/packages.sh" sparse shellcheck perl
src=$("$scripts/source.sh")
kernel=$("$scripts/kernel.sh")
cd "$top"

# From a tree, checkpatch learns names such as min_uV, and caches them where it runs.
# It misses apply_uV, a bit field, and libdrm's, and looks for bindings in that tree alone.
complaints() {
	xargs -r -d '\n' "$src/scripts/checkpatch.pl" --strict --root="$src" --quiet --terse \
		--show-types --no-summary --ignore UNDOCUMENTED_DT_STRING "$@" --file 2>&1 |
		grep -vE 'CamelCase: <(apply_uV|drm[A-Z]\w*)>' || true
}

# checkpatch PATTERN OPTION...: print its complaints about the files that match. It takes a minute
# for all of them, so it leaves out a file that has passed with the same contents and the same rules.
checkpatch() {
	local rules passed

	rules=$(cat - "$testing/suites/host/lint.sh" "$src"/scripts/{checkpatch.pl,spelling.txt} <<<"$src $*" | digest)
	passed=$out/checkpatch-$rules
	mkdir -p "$out"
	cd "$out" || return
	touch "$passed"
	sources | grep -E "$1" | sed "s|^|$top/|" | xargs -d '\n' sha256sum >"$tmp/sums" || return
	grep -vxFf "$passed" "$tmp/sums" | cut -d ' ' -f 3- | complaints "${@:2}" >"$tmp/complaints"
	cat "$tmp/complaints"
	[ -s "$tmp/complaints" ] || cp "$tmp/sums" "$passed"
}
check "checkpatch: drivers" silent checkpatch '^drivers/'
# It bends the kernel's own macros, and is no model of how to write one.
check "checkpatch: compat" silent checkpatch '^compat/.*\.h$' \
	--ignore MACRO_ARG_UNUSED,MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE,COMPLEX_MACRO
check "checkpatch: the simulator and KUnit" silent checkpatch '^(kunit|tools/sim)/.*\.[ch]$'
# Programs do not have the kernel's macros for attributes.
check "checkpatch: programs" silent checkpatch '^tools/(testing|vcomctl)/.*\.[ch]$' \
	--ignore PREFER_DEFINED_ATTRIBUTE_MACRO

reads_changed_file() {
	top=$tmp/project
	mkdir "$top"
	printf '// SPDX-License-Identifier: GPL-2.0-only\nint code;\n' >"$top/one.c"
	silent checkpatch '^one\.c$'
	echo 'int  limit ;' >>"$top/one.c"
	complains SPACING silent checkpatch '^one\.c$'
	complains SPACING silent checkpatch '^one\.c$'
}
check "checkpatch reads a file again once it has changed, and until it is mended" reads_changed_file

typecheck() {
	copy_sources "$tmp/copy"
	make_modules "$kernel" "$tmp/copy" W=1 C=2 CF=-D__CHECK_ENDIAN__
}
check "W=1 and sparse: drivers" silent typecheck
check "kernel-doc: drivers" silent "$src/scripts/kernel-doc" -none drivers/iio/dac/*.[ch]

abi() {
	mkdir "$tmp/abi"
	cp "$src"/Documentation/ABI/testing/sysfs-bus-iio Documentation/ABI/testing/* "$tmp/abi"
	"$src/scripts/get_abi.pl" validate --dir "$tmp/abi" >"$tmp/abi.log" 2>&1
	! grep lcd-vcom "$tmp/abi.log" || fail "the kernel's parser objects"
}
check "the ABI file parses, and defines nothing that sysfs-bus-iio has" abi

# The anchors that GitHub makes of a page's headings
anchors() {
	# shellcheck disable=SC2016
	sed -n '/^```/,/^```/d; s/^#\+ //p' "$1" | tr '[:upper:] ' '[:lower:]-' | tr -cd '[:alnum:]_\n-'
}

relative_links() {
	# shellcheck disable=SC2016
	sed '/^```/,/^```/d' "$1" | grep -oP '\]\(\K(?![a-z]+:)[^) ]+' || true
}

broken_links() {
	local page link target

	for page in README.md $(sources | grep '^Documentation/.*\.md$'); do
		relative_links "$page" | while read -r link; do
			target=$(dirname "$page")/${link%%#*}
			[[ $link != '#'* ]] || target=$page
			if [ ! -e "$target" ]; then
				echo "$page: $link: no such file"
			elif [[ $link == *'#'* ]] && ! grep -qxF -- "${link#*#}" <(anchors "$target"); then
				echo "$page: $link: no such heading"
			fi
		done
	done
}
check "the manual's links and anchors resolve" silent broken_links

scripts_with_shebang() { sources | xargs grep -lE '^(#!/bin/.*sh|# shellcheck shell=)'; }
check shellcheck silent xargs -a <(scripts_with_shebang) shellcheck -x

include "$testing/suites/host/bindings.sh"

finish
