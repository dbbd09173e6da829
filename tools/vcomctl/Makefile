# SPDX-License-Identifier: GPL-2.0-only
# vcomctl needs libiio 0.x. O names another directory for the result.

O ?= .
PREFIX ?= /usr/local
CFLAGS ?= -O2 -g
ifeq ($(origin CC),default)
CC = $(CROSS_COMPILE)gcc
endif

version := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' ../../dkms.conf)
sources := $(wildcard *.c */*.c)

$(O)/vcomctl: $(sources) $(wildcard */*.h) ../../dkms.conf
	mkdir -p $(O)
	$(CC) -std=gnu11 -Wall -Wextra -D_GNU_SOURCE -I. -DVERSION='"$(version)"' $(CPPFLAGS) $(CFLAGS) \
		$(LDFLAGS) -o $@ $(sources) -liio -lm

install: $(O)/vcomctl
	install -D $(O)/vcomctl $(DESTDIR)$(PREFIX)/bin/vcomctl
	install -D -m 644 vcomctl.1 $(DESTDIR)$(PREFIX)/share/man/man1/vcomctl.1

# Succeeds if this compiler has libiio's header.
have-libiio:
	@echo '#include <iio.h>' | $(CC) $(CPPFLAGS) -E - >/dev/null 2>&1

.PHONY: install have-libiio
