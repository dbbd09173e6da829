#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# boot.sh [OPTION...] BOARD COMMAND
# Boot the image that image.sh last built, and run COMMAND. BOARD is the path of a
# device tree, or the name of one in tools/sim/devicetrees/.
#
#   --icount N      one CPU at 2^N ns an instruction, skipping idle time
#                   (default: two CPUs in real time)
#   --libiio        add libiio and its tools
#   --no-coldplug   load no module before COMMAND
#   --kernel FILE   another kernel ...
#   --add CPIO      ... and more files, such as its modules
#   --append WORDS  more arguments for the kernel
#   --qemu WORDS    more arguments for QEMU
#   --timeout S     give up after S seconds (default: never)
# shellcheck source=tools/sim/scripts/env.sh
. "$(dirname "$0")/env.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/root"

cpus=(-smp 2) devices=() layers=("$out/root.cpio") kernel=$out/Image limit=0 append=
while [[ ${1-} == --* ]]; do
	case $1 in
	--icount)	cpus=(-smp 1 -icount "shift=$2,sleep=off"); shift ;;
	--libiio)	layers+=("$out/libiio.cpio") ;;
	--no-coldplug)	touch "$work/root/no-coldplug" ;;
	--kernel)	kernel=$2; shift ;;
	--add)		layers+=("$2"); shift ;;
	--append)	append+=" $2"; shift ;;
	--qemu)		read -ra devices <<<"$2"; shift ;;
	--timeout)	limit=$2; shift ;;
	--help)		sed -n '3,/^# shellcheck/ { /shellcheck/!s/^# \?//p }' "$0"; exit ;;
	*)		die "unknown option $1: see --help" ;;
	esac
	shift
done
[ $# = 2 ] || die "usage: boot.sh [OPTION...] BOARD COMMAND"
boards=$top/tools/sim/devicetrees
board=$1
[[ $board == *.dts ]] || board=$boards/$1.dts
[ -f "$board" ] || die "there is no board $board"

# Newer kernels look for an at24's cells in a layout, and older ones directly under its node.
defines=()
grep -qs add_legacy_fixed_of_cells "$out/linux/include/linux/nvmem-provider.h" || defines=(-DLEGACY_CELLS)

qemu+=("${cpus[@]}" -m 512M -nodefaults -display none -no-reboot)
"${qemu[@]}" -machine dumpdtb="$work/virt.dtb" 2>/dev/null
{
	# A fixed tree makes timings repeat, and the virtio slots are empty. Nothing uses the
	# power button's PL061, of which a kernel without its driver warns at a resume.
	dtc -q -O dts "$work/virt.dtb" | sed '/-seed = /d; /virtio_mmio@\|pl061@\|gpio-keys {/,/^\t};/d'
	cpp -nostdinc -undef -P -x assembler-with-cpp "${defines[@]}" \
		-I "$out/linux/include" -I "$boards" "$board"
} | dtc -q -o "$work/board.dtb"

echo "$2" >"$work/root/command"
pack "$work/root" | cat "${layers[@]}" - >"$work/initrd"

# At a prompt, Ctrl-C is for the board.
[ "$2" = shell ] && signal=off || signal=on

# With norandmaps, QEMU translates a program once, and not each time that it runs.
# panic_print shows the log after a panic, or the console's level would hide KASAN's report.
# Files from export_file go to $out/files; every other line passes through.
timeout --foreground "$limit" "${qemu[@]}" "${devices[@]}" -kernel "$kernel" \
	-dtb "$work/board.dtb" -initrd "$work/initrd" -serial chardev:console \
	-chardev "stdio,id=console,signal=$signal,logfile=$work/console" \
	-append "console=ttyAMA0 loglevel=3 panic=-1 panic_on_warn=1 oops=panic panic_print=32
		 norandmaps fw_devlink=on cryptomgr.notests suspend.pm_test_delay=0 printk.time=0 $append" |
	if [ "$2" = shell ]; then
		cat
	else
		sed -uE 's/\r$//; /^(board:|after power-off:|reboot:) /d'
	fi

tr -d '\r' <"$work/console" >"$work/log"
awk '/^board: file / && !seen[$3]++ { print $3 }' "$work/log" | while read -r name; do
	mkdir -p "$out/files"
	awk -v name="$name" '/^board: file / && $3 == name { print $4 }' "$work/log" |
		base64 -d | gunzip >"$out/files/${name##*/}"
	[ "$2" != shell ] || say "Saved $out/files/${name##*/}"
done

sed -n 's/^board: expect //p' "$work/log" | while read -r line; do
	grep -qxF "after power-off: $line" "$work/log" || die "after power-off, not $line"
done
! grep -q 'BREACH at ' "$work/log" || die "a datasheet or a rule of the board was breached"
grep -q 'reboot: Power down' "$work/log" || die "the board did not power off"
[ "$2" = shell ] || grep -qx 'board: exit 0' "$work/log"
