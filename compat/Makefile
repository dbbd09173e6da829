# SPDX-License-Identifier: GPL-2.0-only
# Sets lcd-vcom-compat-flags, with which the drivers build on any kernel from 5.10 on.
# The includer sets lcd-vcom-compat to this folder.
# Stable and vendor kernels backport, so the headers are asked and not the version.

# $(call lcd-vcom-if,HEADER,TEXT,NAME): define NAME if that header contains TEXT.
lcd-vcom-if = $(shell grep -qsF '$(2)' $(srctree)/include/linux/$(1) && echo -D$(3))

lcd-vcom-compat-flags := -idirafter $(lcd-vcom-compat)/include -include $(lcd-vcom-compat)/compat.h \
	$(if $(filter -std=gnu89,$(KBUILD_CFLAGS)),-std=gnu11) -Wno-declaration-after-statement \
	$(call lcd-vcom-if,i2c.h,i2c_client *client$(comma) const struct i2c_device_id *id,COMPAT_I2C_PROBE_ID) \
	$(call lcd-vcom-if,module.h,import_ns$(comma) ns,COMPAT_QUOTED_NAMESPACES) \
	$(call lcd-vcom-if,gpio/driver.h,gpiod_to_gpio_device,COMPAT_HAS_GPIO_DEVICE_GET_CHIP) \
	$(call lcd-vcom-if,property.h,fwnode_handle$(comma) struct fwnode_handle,COMPAT_HAS_FWNODE_CLEANUP) \
	$(call lcd-vcom-if,iio/iio.h,IIO_DMA_MINALIGN,COMPAT_HAS_DMA_MINALIGN) \
	$(call lcd-vcom-if,iio/iio.h,read_label,COMPAT_HAS_READ_LABEL)
