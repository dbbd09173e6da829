#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# run.sh [NAME...]: run the benchmarks, by default all, and count the targets that they meet.
# shellcheck source=tools/testing/lib/host.sh
. "$(dirname "$0")/../lib/host.sh"

names=()
declare -A script_of
benchmark() {
	names+=("$1")
	script_of[$1]=$2
}
read_lists benchmark

[ $# -gt 0 ] || set -- "${names[@]}"
for name; do
	[ -n "${script_of[$name]-}" ] || die "no benchmark '$name'; there are: ${names[*]}"
done
for name; do
	"${script_of[$name]}"
done | tee "$tmp/figures"

echo
echo "$(grep -c ' met$' "$tmp/figures") targets met, $(grep -c ' MISSED$' "$tmp/figures") missed"
