#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# The search and the verdict together, with a chip of plain files and a meter that misreads.
# The verdict alone is tested by the tables of unit/test-verdict.c.
# shellcheck source=tools/vcomctl/tests/lib/fake-chip.sh
. "$(dirname "$0")/../lib/fake-chip.sh"

# The panel's best code is 43, its least flicker $LEAST %, and each code adds $SLOPE %.
# $MISREAD is awk that may change "shown". It knows "count", the number of this reading,
# and "near", the number of readings so far within one code of the best.
cat >meter <<METER
tr -d '\\0' <$chip/out_current0_raw >>codes
echo >>codes
awk "NF { count++; away = \\\$1 - 43; near += away * away <= 1 }
     END { shown = sqrt(\$LEAST ^ 2 + (\$SLOPE * away) ^ 2); \$MISREAD
	   printf (shown == 999.9 ? \\"%.1f\\" : \\"%.2f %%\\"), shown }" codes
METER
export SLOPE=0.8

# ends_as FILTER
ends_as() {
	new_chip
	rm -f codes
	json "$1" calibrate --meter "sh meter" --settle 0 --max-flicker 5% --store
}

is_rejected() {
	ends_as "(.error | test(\"^($ERRORS)$\")) and .stored == false"
	holds store_eeprom 0
	holds out_current0_raw 64
}

is_stored() {
	ends_as ".stored and (.code - 43 | fabs) <= 1 and .contrast_percent >= 0.95 * $LEAST and
		 .contrast_percent < 5"
	holds out_current0_raw "$(jq .code said)"
}

# for_each_reading SHOWN TEST: the meter shows that once, at each of its first 14 readings in turn.
for_each_reading() {
	for place in $(seq 14); do
		MISREAD="if (count == $place) shown = $1" "$2"
	done
}
check "an 8 % panel fails, whichever reading drops out" \
	given LEAST=8 ERRORS=over_limit for_each_reading 0 is_rejected
check "a 4 % panel is stored, whichever reading is three times too high" \
	given LEAST=4 for_each_reading "3 * shown" is_stored
check "a wrong pattern, which leaves a tenth of the flicker, is no signal" \
	given LEAST=8 SLOPE=0.4 ERRORS=no_signal MISREAD="shown /= 10" is_rejected
check "a meter's bare mark for over range does not hide its unit" \
	given LEAST=1 MISREAD="if (shown > 12) shown = 999.9" is_stored

check "a meter that prints nan at the null gets no code beside it stored" \
	given LEAST=1 ERRORS=noisy MISREAD='if (shown < 2.5) { print "nan %"; exit }' is_rejected
check "a meter of whole numbers finds a shallow null" \
	given LEAST=1 SLOPE=0.2 MISREAD='printf "%.0f %%", shown; exit' is_stored

at_last_digit() {
	ends_as '.error == "noisy" and (.message | contains("last digit")) and .stored == false'
}
check "... and is named if they cannot tell the flicker from the limit" \
	given LEAST=5.2 MISREAD='printf "%.0f %%", shown; exit' at_last_digit

# From the fifth panel on, each shows a quarter of its flicker of 8 %.
scanned_again() {
	new_chip
	rm -f codes
	# shellcheck disable=SC2016
	seq 12 | vcomctl station --settle 0 --max-flicker 5% --json --log log.csv --meter '
		[ $(wc -l <log.csv) -lt 5 ] || export LEAST=8 MISREAD="shown /= 4"; sh meter' >results
	same "$(jq -r .result results | uniq -c | xargs)" "4 ok 8 no_signal"
}
check "a wrong pattern in a lot fails, however often it comes" given LEAST=1 MISREAD= scanned_again

finish
