#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Mistakes in a device tree, and providers that come late, on the bad board.
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

rejected() {
	use "$1"
	! bound || fail "it was bound"
	pins rails_enabled=0
	# A voltage counts only while its rail is on, unless it is too high to try.
	case $1 in
	*_low_* | *_limits | lm_gap | lm_no_code) ;;
	*) pins power_ups=0 ;;
	esac
	! bind 2>/dev/null || fail "it was bound at the second try"
	# The driver and its core may each add a line that names nothing.
	dmesg -c | grep -v -e 'probe .* failed with error' -e 'cannot power up the chip' >/tmp/log || :
	only_line "$2"
}

while read -r label property; do
	check "$label is refused with a line that names $property" rejected "$label" "$property"
done <<'TABLE'
lm_no_rset	ti,rset-ohms
lm_zero_rset	ti,rset-ohms
lm_half		ti,r2-ohms
lm_divider_alone avdd-supply
lm_no_divider	ti,r1-ohms
lm_huge		ti,r2-ohms
lm_no_code	ti,r2-ohms
lm_no_avdd	avdd-supply
lm_mute_avdd	avdd-supply
lm_half_limit	regulator-min-microvolt
lm_limits	regulator-min-microvolt
lm_gap		regulator-max-microvolt
lm_high_avdd	avdd-supply
lm_high_vdd	vdd-supply
isl_no_rset	isil,rset-ohms
isl_half	isil,r1-ohms
isl_zero_r1	isil,r1-ohms
isl_no_avdd	avdd-supply
isl_no_ctl	ctl-gpios
isl_no_ce	enable-gpios
isl_hasty	isil,ctl-settle-us
isl_limits	regulator-min-microvolt
isl_low_avdd	avdd-supply
add_513		adi,tap-points-positive
add_four	adi,tap-points-negative
add_1024	adi,initial-codes
add_no_vdd	vdd-supply
add_mode	spi-cpha
add_gs		gs-gpios
add_low_vdd	vdd-supply
add_low_vl	vl-supply
add_high_com	com-m-supply
TABLE

works() {
	case $CHIP in
	add*)	put 500 out_voltage0_raw; pins dac_a=500; is out_voltage0_scale 2.441406250 ;;
	*)	put 50 out_current0_raw; put 1 store_eeprom; pins eeprom=50
		agrees out_voltage0_input out_uv ;;
	esac
}

no_logic_supply() { logged "using dummy regulator"; works; }
each "lm_no_vdd isl_no_vdd" "the logic supply may be left out" works
each add_no_vl "the logic supply may be left out" no_logic_supply

deferred() {
	use "$1"
	grep -q "^${DEV##*/}.*cannot get .*-$2" /sys/kernel/debug/devices_deferred
	! grep "^<[0-4]>.* ${DEV##*/}: " /tmp/boot.log || fail "deferring was logged as an error"
	pins power_ups=0
	model arrive
	echo "${DEV##*/}" >"$DRIVER/../../drivers_probe"
	for _ in $(seq 100); do
		find_iio
		[ ! -e "$IIO" ] || break
		usleep 20000
	done
	works
	# That probe has set off every other deferred one.
	forget_log
}

for chip in add lm isl; do
	check "$chip: probe waits for its GPIOs" deferred ${chip}_late_pins gpios
	check "$chip: probe waits for its supplies" deferred ${chip}_late_rails supply
done

finish
