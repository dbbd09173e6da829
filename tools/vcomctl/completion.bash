# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for vcomctl. Every word that it offers comes from the program's --help.

# _vcomctl_words PROGRAM WORD PREVIOUS_WORD: what could stand in place of WORD
_vcomctl_words() {
	local help commands command word

	help=$("$1" --help 2>/dev/null)
	commands=$(sed -n 's/^vcomctl \([a-z]*\).*/\1/p' <<<"$help")
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if grep -qxF -- "$word" <<<"$commands"; then
			command=$word
			break
		fi
	done

	case ${command-}/$3/$2 in
	/*/-*)
		sed '/^vcomctl /,$d' <<<"$help" | grep -o -- '--[a-z-]*' | sort -u ;;
	*/*/-*)
		"$1" "$command" --help | sed -n '/^  All options:/,$p' | grep -o -- '--[a-z-]*' ;;
	*/--show/* | pattern/pattern/*)
		sed -n '/inversion scheme:$/{n; s/ or / /; s/[,.]//g; p}' <<<"$help"
		[ "${command-}" = pattern ] || grep -oP -m 1 -- '--show SCHEME\|\K\w+' <<<"$help" ;;
	*/--chip/*)
		grep -oP -m 1 -- '--chip \K\S+' <<<"$help" | tr '|' ' ' ;;
	/*)
		echo "$commands" ;;
	esac
}

_vcomctl() {
	mapfile -t COMPREPLY < <(compgen -W "$(_vcomctl_words "${1/#\~/$HOME}" "$2" "$3")" -- "$2")
}

# Where it has nothing to offer, as after --log, bash offers files.
complete -o default -F _vcomctl vcomctl
