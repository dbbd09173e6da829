# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree nothing reads our Kconfig, so its dependencies are
# repeated here: each driver is built if the kernel has its bus.

ifeq ($(filter clean,$(MAKECMDGOALS))$(findstring Makefile.clean,$(MAKEFILE_LIST)),)
lcd-vcom-lacks := $(strip $(foreach option,MODULES IIO REGULATOR GPIOLIB, \
	$(if $(CONFIG_$(option)),,CONFIG_$(option))))
$(if $(lcd-vcom-lacks),$(error These drivers need a kernel with $(lcd-vcom-lacks)))
$(if $(CONFIG_SPI_MASTER),,$(info Leaving out add8502: the kernel lacks CONFIG_SPI))
$(if $(CONFIG_I2C),,$(info Leaving out lm8342: the kernel lacks CONFIG_I2C))
endif

export CONFIG_ADD8502 := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_LM8342 := $(if $(CONFIG_I2C),m)
export CONFIG_ISL24202 := m
export CONFIG_VCOM_CALIBRATOR := m

lcd-vcom-compat := $(abspath $(dir $(lastword $(MAKEFILE_LIST))))/compat
include $(lcd-vcom-compat)/Makefile
subdir-ccflags-y += $(lcd-vcom-compat-flags)

obj-m += drivers/iio/dac/
