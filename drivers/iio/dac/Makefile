# SPDX-License-Identifier: GPL-2.0-only
obj-$(CONFIG_ADD8502) += add8502.o
add8502-y := add8502-cell.o add8502-iio.o add8502-pins.o add8502-power.o add8502-probe.o
obj-$(CONFIG_ISL24202) += isl24202.o
obj-$(CONFIG_LM8342) += lm8342.o
obj-$(CONFIG_VCOM_CALIBRATOR) += vcom-calibrator.o
vcom-calibrator-y := vcom-board.o vcom-circuit.o vcom-iio.o vcom-node.o vcom-output.o \
		     vcom-power.o vcom-probe.o vcom-rail.o vcom-regulator.o vcom-sleep.o \
		     vcom-store.o vcom-switch.o vcom-wake.o
