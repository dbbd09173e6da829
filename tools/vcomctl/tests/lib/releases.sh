# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Sourced after fake-chip.sh: it builds the earlier releases of vcomctl and the present code, and
# runs a case on each. $program names the one that runs.

# Each program, and the per cent of its panels and of its replies that it must get right.
# A case that no release gets right demands nothing, so a broken mock would otherwise pass.
shares="\
d2fd893 60 20
453408e 90 90
7fe90ff 90 90
b36c681 85 85
present 90 85"

history=(git -C "$top" -c safe.directory="$top")
programs=$built/releases
earlier=()
absent=()
declare -A help

lock "$programs"
make -sC "$top/tools/vcomctl" O="$programs/present"

# A shallow clone and a tarball lack the releases. The present code must still meet its shares.
while read -r release _; do
	if ! "${history[@]}" cat-file -e "$release^{commit}" 2>/dev/null; then
		note "Commit $release is not here, so vcomctl is not compared with that release."
		absent+=("$release")
		continue
	fi
	mkdir -p "$programs/$release"
	"${history[@]}" archive "$release" dkms.conf tools/vcomctl | tar -xC "$programs/$release"
	make -sC "$programs/$release/tools/vcomctl" O="$programs/$release"
	help[$release]=$("$programs/$release/vcomctl" --help)
	earlier+=("$release")
done < <(grep -v ^present <<<"$shares")

# offers WORD: $program has that command or option. The present code must have them all.
offers() { [[ $program = present || ${help[$program]} =~ (vcomctl|\ )\ $1[[:space:]] ]]; }

run() { "$programs/$program/vcomctl" "$@" --json >said 2>progress; }
said() { [[ $(<said) =~ $1 ]]; }

# compare KIND WORD CASE...: the command CASE succeeds if $program gets it right. This prints
# a line if a release that offers WORD does, and the present code does not.
compare() {
	local right=() outcome program

	for program in "${earlier[@]}" present; do
		offers "$2" || continue
		if "${@:3}"; then
			outcome=right
			right+=("$program")
		else
			outcome=wrong
		fi
		echo "$program $1 $outcome" >>outcomes
		[ -z "${replay-}" ] || echo "$program is $outcome: $(<said)"
	done
	[[ $outcome = wrong && ${#right[@]} != 0 ]] || return 0
	echo "${*:3}: right in ${right[*]}; now $(jq -c '{error, code, flicker}' said)"
}

# has_share PROGRAM KIND PER_CENT
has_share() {
	local cases right

	cases=$(grep -c "^$1 $2 " outcomes) || fail "no case ran"
	right=$(grep -c "^$1 $2 right" outcomes) || fail "no case was right"
	((100 * right >= $3 * cases)) || fail "only $right of $cases were right"
}

check_shares() {
	local program panels replies

	while read -r program panels replies; do
		[[ ${absent[*]} != *$program* ]] || continue
		check "$program gets $panels % of its panels right" has_share "$program" panels "$panels"
		check "$program gets $replies % of the replies right" has_share "$program" replies "$replies"
	done <<<"$shares"
}
