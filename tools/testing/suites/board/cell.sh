#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# cell.sh [without-nvmem]
# The ADD8502's codes in an nvmem cell, under mainline's at24, on the cells board.
# shellcheck shell=dash
# shellcheck source=tools/testing/lib/board.sh
. /tests/lib/board.sh

# 0x85, version 1, code A, code B, and the CRC-16/CCITT-FALSE of those 6 bytes
record_1000_100=850103e800648d0e
record_700_300=850102bc012c8349
blank=ffffffffffffffff
plenty=1000000

# contents CELL: the 24C02's 256 bytes in hexadecimal. Those around the cell are 0x5a.
contents() { printf "%$((OFFSET * 2))s%s%$(((248 - OFFSET) * 2))s" "" "$1" "" | sed 's/  /5a/g'; }

set_cell() { printf %b "$(contents "$1" | sed 's/../\\x&/g')" >"$EEPROM/bytes"; }
cell_is() { same "$(hexdump -v -e '1/1 "%02x"' "$EEPROM/bytes")" "$(contents "$1")"; }

mend_eeprom() {
	put 0 "$EEPROM/wp"
	put $plenty "$EEPROM/bytes_left"
	put $plenty "$EEPROM/transfers_left"
}

# prepare CELL: a new chip with no driver, beside a healthy 24C02 that holds CELL.
prepare() {
	EEPROM=$SIM/24c02 OFFSET=16 INITIAL="943 40" PAGES=1
	[ "$CHIP" != add_across ] || OFFSET=28 INITIAL="500 200" PAGES=2
	unbound watch=v0_uv
	mend_eeprom
	set_cell "$1"
	put 0 "$EEPROM/cycles"
	log_is_clean
}

# cells "LABEL..." TITLE COMMAND...
cells() {
	local label labels="$1" title="$2"
	shift 2

	for label in $labels; do
		use "$label"
		check "$label: $title" "$@"
	done
}

# said LEVEL PATTERN: the log has one new line of the driver's that matches, and no other complaint.
said() {
	dmesg -r >/tmp/said
	[ "$(grep -cE "^<$1>.*add8502 .*($2)" /tmp/said)" = 1 ] ||
		fail "wanted one line of level $1 with '$2', got: $(cat /tmp/said)"
	! complaints | grep -vE "^<$1>.*($2)" || fail "unexpected in the kernel log"
}

set_codes() {
	put "$1" out_voltage0_raw
	put "$2" out_voltage1_raw
}

has_codes() {
	pins dac_a="$1" dac_b="$2"
	is out_voltage0_raw "$1"
	is out_voltage1_raw "$2"
}

has_initial_codes() {
	# shellcheck disable=SC2086
	has_codes $INITIAL
	said 6 "initial codes"
}

store_fails() {
	refused "$1" 1 store_eeprom
	said 3 "not stored|store not confirmed"
}

runs_without_nvmem() {
	prepare $record_1000_100
	bind
	logged "lacks CONFIG_NVMEM"
	has_codes 943 40
	absent store_eeprom
	set_codes 700 300
	has_codes 700 300
}

if [ "${1-}" = without-nvmem ]; then
	cells add "a driver without nvmem warns, and runs with no store" runs_without_nvmem
	finish
	exit
fi

survives_a_power_cut() {
	prepare $blank
	bind
	has_initial_codes
	set_codes 1000 100
	put 0 store_eeprom
	is "$EEPROM/cycles" 0

	silently put 1 store_eeprom
	said 6 "stored codes 1000 and 100"
	cell_is $record_1000_100

	set_codes 1 2
	model dac_changes=0
	power_cut
	has_codes 1000 100
	pins dac_changes=1
	is "$EEPROM/cycles" $PAGES
}
cells "add add_across add_bare" "stored codes come back after a power cut, in one update" \
	survives_a_power_cut

only_stored_level() {
	prepare $record_700_300
	bind
	has_codes 700 300
	# Equations 1 to 3, with tap 450 of Table V
	carries_uv v0_uv 3787994
	pins levels=1
}
cells "add add_across" "with /PSK wired, no other level reaches the pins first" only_stored_level

spares_the_eeprom() {
	prepare $record_1000_100
	bind
	put 1 store_eeprom
	is "$EEPROM/cycles" 0
}
cells add "a store writes nothing if the cell is right already" spares_the_eeprom

reads_at_probe_only() {
	prepare $record_1000_100
	bind
	set_codes 700 300
	put $plenty "$EEPROM/transfers_left"
	put 1 out_voltage_powerdown
	put 0 out_voltage_powerdown
	sleep_and_wake
	has_codes 700 300
	is "$EEPROM/transfers_left" $plenty
}
cells add "a wake and a resume leave the cell alone" reads_at_probe_only

# ignores CELL...
ignores() {
	for cell; do
		echo "the cell is $cell"
		prepare "$cell"
		bind
		has_initial_codes
		is "$EEPROM/cycles" 0
	done
}
cells "add add_across" "a blank or zeroed cell gives the initial codes" ignores $blank 0000000000000000
cells add "so does a right CRC with a wrong first byte, version, code A or code B" \
	ignores 860103e8006443ee 850203e8006463dc 850104000064d5b3 850103e804006de8

one_wrong_bit() {
	for bit in $(seq 0 31); do
		ignores "$(printf %08x $((0x850103e8 ^ 1 << bit)))00648d0e" \
			"850103e8$(printf %08x $((0x00648d0e ^ 1 << bit)))"
	done
}
cells add "so does any one wrong bit" one_wrong_bit

# The cell has 1000 and 100, and the pins 700 and 300.
about_to_store() {
	prepare $record_1000_100
	bind
	set_codes 700 300
}

stores_once_mended() {
	has_codes 700 300
	mend_eeprom
	put 1 store_eeprom
	cell_is $record_700_300
}

protected() {
	about_to_store
	put 1 "$EEPROM/wp"
	store_fails EROFS
	cell_is $record_1000_100
	stores_once_mended
}
cells "add add_across" "a protected EEPROM that drops the write gives EROFS" protected

read_only() {
	about_to_store
	store_fails EROFS
	cell_is $record_1000_100
	has_codes 700 300
}
cells add_read_only "a read-only cell gives its codes, and a store gives EROFS" read_only

# The two records begin with the same 2 bytes.
torn() {
	for bytes in 3 4 5 6 7; do
		about_to_store
		put $bytes "$EEPROM/bytes_left"
		store_fails EIO
		torn_cell=$(echo $record_700_300 | cut -c -$((bytes * 2)))
		torn_cell=$torn_cell$(echo $record_1000_100 | cut -c $((bytes * 2 + 1))-)
		cell_is "$torn_cell"
		stores_once_mended
		ignores "$torn_cell"
	done
}
cells "add add_across" "a torn write gives EIO, and never wrong codes" torn

# at24 tries for 25 ms, and then gives ETIMEDOUT whatever the bus said.
# A store must read, write each page, and read back.
broken_bus() {
	for transfers in $(seq 0 $((PAGES + 1))); do
		about_to_store
		put "$transfers" "$EEPROM/transfers_left"
		store_fails ETIMEDOUT
		stores_once_mended
	done
}
cells add "a bus fault at any transfer of a store gives the bus's error" given PAGES=1 broken_bus
cells add_across "a bus fault at any transfer of a store gives the bus's error" given PAGES=2 broken_bus

not_on_the_pins() {
	about_to_store
	put 1 out_voltage_powerdown
	refused EBUSY 1 store_eeprom
	put 0 out_voltage_powerdown

	put 1 hold_updates
	put 5 out_voltage1_raw
	refused EBUSY 1 store_eeprom
	is "$EEPROM/cycles" 0

	put 300 out_voltage1_raw
	put mid_three_state out_voltage_powerdown_mode
	put 1 out_voltage_powerdown
	stores_once_mended
}
cells add "a store gives EBUSY while the codes are not on the pins" not_on_the_pins

probe_fails() {
	! bind 2>/dev/null || fail "probe succeeded"
	complaints | grep "add8502 .*$1" || fail "the log does not say '$1'"
	pins rails_enabled=0 levels=0
}

wrong_size() {
	prepare $record_1000_100
	probe_fails "must be 8 bytes"
}
cells "add_short add_long" "a cell of the wrong size fails probe" wrong_size

unreadable_cell() {
	prepare $record_1000_100
	put 0 "$EEPROM/transfers_left"
	probe_fails cell
}
cells add "a cell that cannot be read is not blank, and fails probe" unreadable_cell

provider_leaves() {
	about_to_store
	at24=$(basename "/sys/bus/platform/devices/eeprom-$CHIP"/i2c-*/*-0050)
	echo "$at24" >/sys/bus/i2c/drivers/at24/unbind
	store_fails ENODEV
	echo "$at24" >/sys/bus/i2c/drivers/at24/bind
	stores_once_mended
}
cells add "a store fails while the provider is unbound, and works once it is back" provider_leaves

late_provider() {
	prepare $record_1000_100
	at24=$(basename "/sys/bus/platform/devices/eeprom-$CHIP"/i2c-*/*-0050)
	echo "$at24" >/sys/bus/i2c/drivers/at24/unbind
	echo "${DEV##*/}" >/sys/bus/spi/drivers_probe
	grep "^${DEV##*/}" /sys/kernel/debug/devices_deferred || fail "the probe was not deferred"
	pins rails_enabled=0 levels=0

	echo "$at24" >/sys/bus/i2c/drivers/at24/bind
	await dac_a=1000
	pins dac_b=100
}
cells add "a provider that comes late defers probe" late_provider

finish
