# SPDX-License-Identifier: GPL-2.0-only
# The overlays need no C preprocessor, so that dtc alone builds them on a board.

DTC ?= dtc
# dtc knows neither the Pi's dormant fragments and parameters, nor a disabled spidev.
DTC_FLAGS := -Wno-unit_address_vs_reg -Wno-label_is_string -Wno-unique_unit_address

all: $(patsubst %.dts,%.dtbo,$(wildcard *.dts))

# Some overlays include another.
%.dtbo: %.dts $(wildcard *.dts)
	@command -v $(DTC) >/dev/null || { echo "No $(DTC): install device-tree-compiler." >&2; exit 1; }
	$(DTC) $(DTC_FLAGS) -@ -I dts -O dtb -o $@ $<

.PHONY: all
