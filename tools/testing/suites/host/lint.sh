#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# checkpatch, sparse, W=1, the manual's links, shellcheck and dt-schema.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../../lib/host.sh"

this_script=$(digest <"$0")
"$scripts/packages.sh" sparse shellcheck perl
src=$("$scripts/source.sh")
kernel=$("$scripts/kernel.sh")
cd "$top"

# The checks read a copy, so that an edit during the run cannot be recorded as passed.
copy=$tmp/copy
copy_sources "$copy"
# An empty configuration here keeps checkpatch.pl from reading ~/.checkpatch.conf.
touch "$copy/.checkpatch.conf"

# run_checkpatch OPTION...: print checkpatch.pl's remarks on the files that standard input names.
# Two kinds are dropped, because it knows only the kernel's tree: those on our bindings' names,
# and those on the mixed case of apply_uV, which is a bit field, and of libdrm's names.
run_checkpatch() {
	local status=0

	xargs -r -d '\n' env -C "$copy" -u GIT_DIR "$src/scripts/checkpatch.pl" --strict --root="$src" \
		--quiet --terse --show-types --no-summary --ignore UNDOCUMENTED_DT_STRING "$@" --file \
		>"$tmp/checkpatch.log" 2>&1 || status=$?
	sed -E '/CamelCase: <(apply_uV|drm[A-Z]\w*)>/d' "$tmp/checkpatch.log" || return

	# Any remark, even a dropped one, makes xargs end with 123. With an empty log, 123 means a crash.
	[ $status = 0 ] || [[ $status = 123 && -s $tmp/checkpatch.log ]]
}

# checkpatch PATTERN OPTION...: the files that match pass checkpatch.pl.
# Checking them all takes a minute, so the sums of those that passed are recorded, for this script
# and this version of Linux. With a kernel tree in SIM_LINUX nothing is recorded, since it may change.
checkpatch() {
	local passed
	local -x LC_ALL=C

	passed=$out/checkpatch/$(digest <<<"$this_script $src $*")
	mkdir -p "${passed%/*}"
	touch "$passed"
	top=$copy sources | grep -E "$1" | xargs -d '\n' env -C "$copy" sha256sum | sort >"$tmp/sums"
	comm -23 "$tmp/sums" "$passed" | cut -d ' ' -f 3- >"$tmp/changed"
	silent run_checkpatch "${@:2}" <"$tmp/changed"
	[ -d "$SIM_LINUX" ] || cp "$tmp/sums" "$passed"
}
check "checkpatch: drivers" checkpatch '^drivers/'
# compat/ bends the kernel's own macros, and is no model of how to write one.
check "checkpatch: compat" checkpatch '^compat/.*\.h$' \
	--ignore MACRO_ARG_UNUSED,MACRO_ARG_REUSE,MACRO_ARG_PRECEDENCE,COMPLEX_MACRO
check "checkpatch: the simulator and KUnit" checkpatch '^(kunit|tools/sim)/.*\.[ch]$'
# Programs do not have the kernel's macros for attributes.
check "checkpatch: programs" checkpatch '^tools/(testing|vcomctl)/.*\.[ch]$' \
	--ignore PREFER_DEFINED_ATTRIBUTE_MACRO

reads_changed_file() {
	printf '// SPDX-License-Identifier: GPL-2.0-only\nint code;\n' >"$copy/one.c"
	checkpatch '^one\.c$'

	echo 'int  limit ;' >>"$copy/one.c"
	echo '--ignore SPACING' >"$tmp/.checkpatch.conf"
	HOME=$tmp complains SPACING checkpatch '^one\.c$'
	complains SPACING checkpatch '^one\.c$'
}
check "a file that has passed checkpatch fails once it is spoilt, and goes on failing" reads_changed_file

typecheck() { make_modules "$kernel" "$copy" W=1 C=2 CF=-D__CHECK_ENDIAN__; }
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
