# SPDX-License-Identifier: GPL-2.0-only
# Finds libiio. It sets iio_major to 0 or 1, or to nothing if there is none that $(CC) can use.
# It also sets iio_cflags, iio_libs, and iio_unused, which is the file for the other API.

PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config

# $(call iio_links,HEADER,FUNCTION): a program that needs them can be built.
iio_links = $(shell echo 'int main(void) { void *volatile f = $(2); return !f; }' | \
	$(CC) $(CPPFLAGS) $(iio_cflags) $(CFLAGS) $(LDFLAGS) -w -include $(1) -x c - -x none \
	$(iio_libs) -lm -o /dev/null 2>/dev/null && echo y)
iio_try_0 = $(if $(call iio_links,iio.h,iio_create_default_context),0)
iio_try_1 = $(if $(call iio_links,iio/iio.h,iio_buffer_open),1)

iio_version := $(shell $(PKG_CONFIG) --modversion libiio 2>/dev/null)
iio_cflags := $(shell $(PKG_CONFIG) --cflags libiio 2>/dev/null)
iio_libs := $(shell $(PKG_CONFIG) --libs libiio 2>/dev/null)
iio_major := $(iio_try_$(firstword $(subst ., ,$(iio_version))))

# There may be no pkg-config, or in a cross build it may have answered for the host.
ifeq ($(iio_major),)
iio_cflags :=
iio_libs := -liio
iio_major := $(or $(iio_try_0),$(iio_try_1))
endif

iio_cflags += -DLIBIIO_MAJOR=$(iio_major)
iio_unused := iio/libiio-$(if $(filter 1,$(iio_major)),0,1).c
ifeq ($(iio_major),0)
iio_cflags += $(if $(call iio_links,iio.h,iio_device_get_label),-DHAVE_IIO_LABELS)
endif
