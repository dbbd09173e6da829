# SPDX-License-Identifier: GPL-2.0-only
# vcomctl with sanitizers, its unit tests and its benchmark, for the host. O names their directory.

tool := ..
DRM_HEADERS ?= /usr/include/libdrm
override CFLAGS := -O2 -g -std=gnu11 -Wall -Wextra -Werror -D_GNU_SOURCE \
	-DVERSION='"test"' -I$(tool) -Imocks -isystem $(DRM_HEADERS)
SANITIZE := -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
headers := $(wildcard */*.h $(tool)/*/*.h)

include $(tool)/iio/libiio.mk

# The program and the unit tests share their objects.
parts := $(filter-out %/no-drm.c %/$(iio_unused),$(wildcard $(tool)/*/*.c))
objects := $(parts:$(tool)/%.c=$(O)/objects/%.o)
tests := $(patsubst %.c,$(O)/objects/%.o,$(wildcard mocks/panel*.c unit/*.c))

define compile
mkdir -p $(@D)
$(CC) $(CFLAGS) $(SANITIZE) -c -o $@ $<
endef

$(O)/objects/iio/%.o: override CFLAGS += $(iio_cflags)
$(O)/objects/%.o: $(tool)/%.c $(headers)
	$(compile)

$(O)/objects/%.o: %.c $(headers)
	$(compile)

$(O)/vcomctl: $(O)/objects/main.o $(objects)
	$(CC) $(SANITIZE) -o $@ $^ $(iio_libs) -ldrm -lm

# The fit is most of the unit tests' time. It allocates nothing, and the program has it under ASan.
$(O)/objects/quick-fit.o: SANITIZE := -fsanitize=bounds -fno-sanitize-recover=all
$(O)/objects/quick-fit.o: $(tool)/search/curve.c $(headers)
	$(compile)

$(O)/vcomctl-unit: $(tests) $(O)/objects/quick-fit.o $(filter-out %/curve.o,$(objects))
	$(CC) $(SANITIZE) -o $@ $^ $(iio_libs) -ldrm -lm

$(O)/search-bench: bench/search-bench.c bench/two-lines.c $(wildcard mocks/panel*.c) $(headers) \
		   $(parts)
	mkdir -p $(O)
	$(CC) $(CFLAGS) $(iio_cflags) -o $@ $(filter %.c,$^) $(iio_libs) -ldrm -lm

$(O)/mock-analyzer: mocks/mock-analyzer.c mocks/panel.c mocks/panel.h
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lm

$(O)/mock-share.so: mocks/share.c
	mkdir -p $(O)
	$(CC) $(CFLAGS) -shared -fPIC -o $@ $< -ldl

# This one runs on the virtual board.
$(O)/vcom-eye: mocks/eye.c
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $<

# The soak is all of vcomctl, without DRM, and with a fake in place of iio/.
soaked := $(filter-out $(tool)/iio/% $(tool)/screen/drm%,$(wildcard $(tool)/*.c $(tool)/*/*.c))

$(O)/soaked/main.o: RENAME := -Dmain=vcomctl_main
$(O)/soaked/%.o: $(tool)/%.c $(wildcard $(tool)/*/*.h)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) $(RENAME) -c -o $@ $<

# A fake has its original's parameters, and needs few of them.
$(O)/soak/%.o: soak/%.c $(headers)
	mkdir -p $(@D)
	$(CC) $(CFLAGS) -Wno-unused-parameter -c -o $@ $<

$(O)/station-soak: $(patsubst %.c,$(O)/%.o,$(wildcard soak/*.c)) \
		   $(soaked:$(tool)/%.c=$(O)/soaked/%.o)
	$(CC) -o $@ $^ -lm
