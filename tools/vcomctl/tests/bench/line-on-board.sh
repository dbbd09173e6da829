#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# line-on-board.sh PROGRAM ROW...: seconds a panel on the line board, for the benchmark.
# A figure is the row, the chip, two times, the readings, and 1 if the verdict or the code is wrong.
# shellcheck source=tools/vcomctl/tests/lib/board.sh
. /tests/vcomctl/lib/board.sh

program=$1
shift
: >/tmp/figures

# In the AD7476's counts: 2,000 of light, 3 of noise, and 4 of flicker a code (2 on the ISL24202)
dim_sensor() { panel noise=12 below=1024 above=1024; }

set_up() {
	only_adc "${CHIP}_ad7476"
	# The datasheet examples' equations, in microvolts at code 0 and for each code
	case $CHIP in lm) top=8478800 step=15628 codes=128 ;; *) top=8500700 step=7844 codes=256 ;; esac
	dim_sensor
}

# plug_in TENTHS FLOOR: a new chip, on a panel whose best code is a tenth of that
plug_in() {
	best=$((($1 + 5) / 10))
	put $((top - step * $1 / 10)) "$SIM/panel/best_uv"
	put "$2" "$SIM/panel/floor"
	if [ -n "${as_stored-}" ]; then
		swap_chip $best
	else
		swap_chip $((codes / 2))
	fi
	usleep 300000
	read -r began _ </proc/uptime
}

# figure ROW RESULT: the JSON is in $json.
figure() {
	read -r ended _ </proc/uptime
	read_model eeprom
	[ "$2" = ok ] || best=$((codes / 2))
	case $json in *"\"result\": \"$2\""*) wrong=$((value - best > 1 || best - value > 1)) ;; *) wrong=1 ;; esac
	echo "$1 $CHIP $began $ended $(echo "$json" | grep -o '{"code"' | wc -l) $wrong" >>/tmp/figures
}

lone() {
	set_up
	for share in 10 19 28 37 46 55 64 73 82 91; do
		plug_in $((codes * share / 10)) 80
		json=$($program calibrate "$CHIP" --store --json 2>>/tmp/said) || :
		figure lone ok
	done
}

# scan ROW RESULT FLOOR TENTHS...: panels whose best codes lie so far from 45 % of the range
scan() {
	row=$1 result=$2 floor=$3
	shift 3
	for away; do
		plug_in $((codes * 9 / 2 + away)) "$floor"
		echo "P$((scanned += 1))" >&3
		read -r json <&4
		figure "$row" "$result"
	done
}

start_shift() {
	set_up
	rm -f /tmp/scanner /tmp/results /tmp/log.csv
	mkfifo /tmp/scanner /tmp/results
	$program station "$CHIP" --max-flicker 5% --json --log /tmp/log.csv "$@" \
		</tmp/scanner >/tmp/results 2>>/tmp/said &
	exec 3>/tmp/scanner 4</tmp/results
	sleep 1
}

end_shift() { exec 3>&-; wait; }

# The best codes have a deviation of 4.
scan_first_five() { scan "$1" ok "$2" 13 -38 51 -7 -22; }
scan_lot() {
	scan "$1" ok "$2" 27 -61 4 44 -16 -33 72 -2 19 -48 35 -11 8 -79 56 -26
	scan "$1" ok "$2" -5 63 -41 15 -20 31 -68 1 49 -13 23 -54 11 84 -30 -8
	scan "$1" ok "$2" 39 -24 6 -57 17 -3 67 -36 25 -90 -9 46 -18 12 -44 33
}

# A floor of 80 is a contrast of 2 %, and one of 400 is 10 %.
station() {
	start_shift --store
	scan_first_five first 80
	scan_lot lot 80
	# An ISL24202's panels differ by over a second, so their mean needs more of them.
	[ "$CHIP" = lm ] || for _ in 1 2 3; do scan_lot lot 80; done
	scan reject over_limit 400 31 -44 9 -18 62 -5
	end_shift
}

# A floor of 12 is a contrast of 0.3 %.
deep_null() {
	start_shift --store
	scan_first_five first_deep 12
	scan_lot deep 12
	end_shift
}

# Each panel comes with its best code stored.
verify() {
	start_shift --verify
	as_stored=yes
	scan_first_five first_verify 80
	scan_lot verify 80
	end_shift
}

for row; do
	case $row in verify) chips=lm ;; lone) chips="lm isl" ;; *) chips=${CHIPS:-lm isl isl_fast} ;; esac
	each "$chips" "$row" "$row"
done

sed 's/^/figure /' /tmp/figures

finish
