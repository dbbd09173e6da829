# SPDX-License-Identifier: GPL-2.0-only
# vcomctl needs libiio, and libdrm for --show. O names another directory for the result.

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
# GCC 10 wrongly misses fields of a designated initializer that has a compound literal in it.
warnings := -Wall -Wextra -Wno-missing-field-initializers
ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
compiles = $(shell echo | $(CC) $(CPPFLAGS) $(2) -include $(1) -E - >/dev/null 2>&1 && echo y)
# $(call links,LIBRARY,FUNCTION)
links = $(shell echo 'char $(2)(void); int main(void) { return $(2)(); }' | \
	$(CC) $(LDFLAGS) -w -x c - -l$(1) -o /dev/null 2>/dev/null && echo y)

include iio/libiio.mk

# A cross compiler is not asked of pkg-config, which would answer for the host.
DRM_CFLAGS ?= -idirafter $(shell $(CC) $(CPPFLAGS) -print-sysroot 2>/dev/null)/usr/include/libdrm
DRM ?= $(if $(call compiles,xf86drm.h,$(DRM_CFLAGS)),$(call links,drm,drmModeCreateDumbBuffer))
drm := $(filter y,$(DRM))
sources := $(filter-out $(if $(drm),screen/no-drm.c,screen/drm%),$(wildcard *.c */*.c))

ifeq ($(iio_version),)
no_libiio := $(CC) finds no libiio 0.x or 1.x: install libiio-dev,
else
no_libiio := $(PKG_CONFIG) finds libiio $(iio_version), but $(CC) cannot build with it: install one for that compiler,
endif
need_libiio = test "$(iio_major)" || \
	{ echo '$(no_libiio) or say where it is with PKG_CONFIG_PATH, or CPPFLAGS and LDFLAGS.' >&2; exit 1; }

$(O)/vcomctl: $(sources) $(wildcard */*.h) ../../dkms.conf
	@$(need_libiio)
	@test "$(drm)" || echo "Leaving out --show: it needs libdrm-dev, 2.4.114 or later."
	mkdir -p $(O)
	$(CC) -std=gnu11 $(warnings) -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(version)"' \
		-I. $(CPPFLAGS) $(iio_cflags) $(if $(drm),$(DRM_CFLAGS)) $(CFLAGS) $(LDFLAGS) -o $@ \
		$(filter-out %$(iio_unused),$(sources)) $(iio_libs) $(if $(drm),-ldrm) -lm

program := $(DESTDIR)$(PREFIX)/bin/vcomctl
manual := $(DESTDIR)$(PREFIX)/share/man/man1/vcomctl.1
completion := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/vcomctl

install: $(O)/vcomctl
	install -D $(O)/vcomctl $(program)
	install -D -m 644 vcomctl.1 $(manual)
	install -D -m 644 completion.bash $(completion)

uninstall:
	rm -f $(program) $(manual) $(completion)

clean:
	rm -f $(O)/vcomctl

# Succeeds if this compiler has a libiio.
have-libiio:
	@$(need_libiio)

.PHONY: install uninstall clean have-libiio
