#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What an earlier release of vcomctl got right, the present code gets right. The cases are in
# data/releases/, and each has its own truth. `releases.sh METER PANEL USE` shows one in full.
# shellcheck source=tools/vcomctl/tests/lib/fake-chip.sh
. "$(dirname "$0")/../lib/fake-chip.sh"
# shellcheck source=tools/vcomctl/tests/lib/releases.sh
. "$tests/lib/releases.sh"

rows() { grep -v '^#\|^$' "$tests/data/releases/$1.txt"; }
row() { grep "^$2\s" "$tests/data/releases/$1.txt" || die "$1.txt has no row '$2'"; }

# new_panel NAME: the mock meter faces it, and has a seed of the case's own.
new_panel() {
	row panels "$1" >panel
	read -r _ centre least _ <panel
	printf -v best %.0f "$centre"
	read -r sum _ < <(cksum <<<"$meter_name $1")
	echo $((sum % 2147483646 + 1)) >state
	echo 64 >code
	echo 0 >$chip/store_eeprom
}

meter=(--settle 0 --meter "exec awk -f '$tests/mocks/meter.awk'")
ln -s $chip/out_current0_raw code

# is_at CODE TOLERANCE: libiio ends what it writes with a zero byte, which read leaves out.
is_at() { read -r now <code; ((now >= $1 - $2 && now <= $1 + $2)); }
stores() { read -r stored <$chip/store_eeprom; [ "$stored" = "$1" ]; }
is_good() { [[ $limit = none || ${least%.*} -lt 5 ]]; }
passed() { [ "$status" = 0 ] && ! said '"error": *"'; }
rejected() { [ "$status" = 1 ] && said '"error": *"over_limit"' && stores 0; }

stored_if_good() {
	if is_good; then
		passed && is_at "$best" 1 && stores 1
	else
		rejected
	fi
}

calibrate() {
	run calibrate "${meter[@]}" || status=$?
	passed && is_at "$best" 1 && stores 0
}

store() {
	run calibrate "${meter[@]}" --store "${judged[@]}" || status=$?
	stored_if_good
}

knob() {
	run calibrate "${meter[@]}" --store "${judged[@]}" --knob-codes 0..127 --knob-start 64 \
		--knob "echo \$VCOMCTL_CODE >code" --knob-store "echo 1 >$chip/store_eeprom" || status=$?
	stored_if_good
}

# The panel follows a usual one, from which the station has learnt. Only its own line is judged.
station() {
	rm -f said
	{
		(new_panel usual)
		echo first
		await test -s said
		new_panel "$panel"
		echo second
	} | run station "${meter[@]}" --store "${judged[@]}"
	sed -i '/"serial": *"second"/!d' said
	said '"result": *"ok"' || status=1
	stored_if_good
}

# verify_at CODE: the panel comes at that code, and must leave at it.
verify_at() {
	echo "$1" >code
	run verify "${meter[@]}" "${judged[@]}" || status=$?
	is_at "$1" 0 && stores 0
}

verify() {
	verify_at "$best" || return
	if is_good; then passed; else rejected; fi
}

# Every panel is well over the limit 20 codes from its best.
verify_wrong_code() { verify_at $((best < 64 ? best + 20 : best - 20)) && rejected; }

# panel_case METER PANEL USE
panel_case() {
	local meter_name=$1 panel=$2 status=0 judged=()

	row meters "$1" >meter
	read -r _ _ _ _ _ _ _ _ limit <meter
	[ "$limit" = none ] || judged=("--max-flicker=$limit")
	new_chip
	new_panel "$panel"
	"$3"
}

declare -A needs=([calibrate]=calibrate [store]=--max-flicker [station]=station [knob]=--knob
		  [verify]=verify [verify_wrong_code]=verify)

if [ $# != 0 ]; then
	[[ $# = 3 && -v needs[$3] ]] || die "usage: releases.sh [METER PANEL USE]"
	replay=yes compare panels "${needs[$3]}" panel_case "$@"
	exit
fi

# panels METER LIMIT: verify cannot do without a limit.
panels() {
	while read -r panel _ _ _ _ uses; do
		for use in $uses; do
			[[ $2 != none || $use != verify* ]] || continue
			compare panels "${needs[$use]}" panel_case "$1" "$panel" "$use" </dev/null
		done
	done < <(rows panels)
}
while read -r name _ _ _ _ _ _ _ limit; do
	check "panels that a release got right, with the meter '$name'" silent panels "$name" "$limit"
done < <(rows meters)

# reads VALUE OPTIONS REPLY: a release without measure shows it as the first reading of a search.
reads() {
	local command=measure

	offers measure || command=calibrate
	printf %b "$3" >reply
	new_chip
	run $command --settle 0 --meter 'cat reply' ${2:+"$2"}
	if [ "$1" = over ]; then
		said '"error": *"saturated"|"over_range": *true'
	else
		said '"flicker": *([-+.0-9e]+)' &&
			awk "BEGIN { exit (${BASH_REMATCH[1]} / $1 - 1) ^ 2 > 1e-8 }"
	fi
}

replies() {
	while IFS='|' read -r value options reply; do
		compare replies calibrate reads "$value" "$options" "$reply"
	done < <(rows replies)
}
check "replies that a release read rightly" silent replies
check_shares

# is_exception VALUE REPLY REASON
is_exception() {
	[ -n "$3" ] || fail "no wrong result is given"
	program=present
	! reads "$1" "" "$2" || fail "it is read, so it is no exception now"
	said '"error": *"meter"' || fail "$(<said)"

	[ ${#absent[@]} = 0 ] || return 0
	for program in "${earlier[@]}"; do
		! reads "$1" "" "$2" || return 0
	done
	fail "no release read it, so it is no exception"
}
while IFS='|' read -r value reply reason; do
	check "'$reply' is refused on purpose. $reason" is_exception "$value" "$reply" "$reason"
done < <(rows exceptions)

# The oldest release's get needs a scale. An ADD8502 joins the LM8342, as its JSON has other members.
echo 1 | tee $chip/out_current0_{offset,scale} >/dev/null
add8502=${chip%0}1
mkdir "$add8502"
echo add8502 >"$add8502/name"
for name in out_voltage{0,1}_{raw,offset,scale,powerdown} out_voltage{2..17}_input \
	    polarity com_source v4_source hold_updates; do
	echo 0 >"$add8502/$name"
done

# What a voltmeter shows during check. A station takes these lines for serial numbers.
printf '%s\n' 7.479 7.479 6.994 6.494 7.979 8.479 7.979 >typed

# members COMMAND WORD...: print the path of each member of that call's JSON.
members() {
	local word arguments=()

	offers "$1" || return 0
	for word; do
		if [ "$word" = METER ]; then arguments+=("${meter[@]}"); else arguments+=("$word"); fi
	done
	panel_case exact usual true
	run "${arguments[@]}" <typed || [ "$word" = false ] || die "$program: $(<said)"
	jq -r 'paths | map(strings) | join(".")' said | sort -u
}

# flags COMMAND: print each flag that its help names, and those that all commands take.
flags() {
	offers "$1" || return 0
	"$programs/$program/vcomctl" "$1" --help >help
	"$programs/$program/vcomctl" --help | sed '/^vcomctl /,$d' >>help
	grep -oP '(?<![\w-])(--[a-z][a-z-]+|-[a-z]\b)' help | sort -u
}

# keeps LISTER WORD...: the present code lists all that any release does.
keeps() {
	program=present "$@" >kept
	[ -s kept ] || fail "the present code lists nothing"
	for program in "${earlier[@]}"; do
		"$@" >had
		! comm -23 had kept | grep . || fail "$program had those"
	done
}
while read -ra words; do
	check "every JSON member is still there: ${words[*]}" keeps members "${words[@]}"
done < <(rows commands)
for command in $(rows commands | cut -d ' ' -f 1 | sort -u); do
	check "every flag of $command is still there" keeps flags "$command"
done

finish
