# SPDX-License-Identifier: GPL-2.0-only
# One reading of a flicker meter, for --meter. It faces the panel whose code is in the file "code".
#
# The file "panel" has a row of data/releases/panels.txt. The file "meter" has a row of
# data/releases/meters.txt. The file "state" has the seed of the noise, and after a reading, the
# number that the meter has reached.

# Park and Miller's generator, since each awk has a rand() of its own
function uniform() {
	seed = seed * 16807 % 2147483647
	return seed / 2147483647
}

function gaussian(    radius) {
	radius = sqrt(-2 * log(uniform()))
	return radius * cos(2 * 3.14159265 * uniform())
}

# A V with a rounded point and unequal arms, in per cent
function flicker(code,    slope) {
	slope = code < centre ? left_slope : right_slope
	return sqrt(least ^ 2 + (slope * (code - centre)) ^ 2)
}

function show(percent) {
	if (percent > top)
		return "OL"
	if (percent < zero_under)
		percent = 0
	if (percent < floor)
		percent = floor
	if (unit == "dB")
		return sprintf("%." decimals "f dB", 20 * log(percent / 400) / log(10))
	if (unit == "mV")
		return sprintf("%." decimals "f mV AC", 12 * percent)
	return sprintf("%." decimals "f %%", percent)
}

BEGIN {
	getline <"panel"
	centre = $2; least = $3; left_slope = $4; right_slope = $5
	getline <"meter"
	noise = $2; pace = $3; decimals = $4; zero_under = $5; floor = $6; top = $7; unit = $8
	getline <"state"
	seed = $1; reached = $2
	close("state")
	getline code <"code"

	# A new panel has been at its first code for long enough.
	if (reached == "")
		reached = flicker(code + 0)
	reached += pace / 100 * (flicker(code + 0) - reached)

	print show(reached * (1 + noise / 100 * gaussian()))
	printf "%d %.9f\n", seed, reached >"state"
}
