# SPDX-License-Identifier: GPL-2.0-only
# vcomctl with sanitizers, its unit tests and its benchmark, for the host. O names their directory.

tool := ..
DRM_HEADERS ?= /usr/include/libdrm
override CFLAGS := -O2 -g -std=gnu11 -Wall -Wextra -Werror -D_GNU_SOURCE -DHAVE_IIO_LABELS \
	-DVERSION='"test"' -I$(tool) -Imocks -isystem $(DRM_HEADERS)
SANITIZE := -O1 -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
headers := $(wildcard */*.h $(tool)/*/*.h)

# The program and the unit tests share their objects.
parts := $(filter-out %/no-drm.c,$(wildcard $(tool)/*/*.c))
objects := $(parts:$(tool)/%.c=$(O)/objects/%.o)
tests := $(patsubst %.c,$(O)/objects/%.o,$(wildcard mocks/panel*.c unit/*.c))

define compile
mkdir -p $(@D)
$(CC) $(CFLAGS) $(SANITIZE) -c -o $@ $<
endef

$(O)/objects/%.o: $(tool)/%.c $(headers)
	$(compile)

$(O)/objects/%.o: %.c $(headers)
	$(compile)

$(O)/vcomctl: $(O)/objects/main.o $(objects)
	$(CC) $(SANITIZE) -o $@ $^ -liio -ldrm -lm

# The fit is most of the unit tests' time. It allocates nothing, and the program has it under ASan.
$(O)/objects/quick-fit.o: SANITIZE := -fsanitize=bounds -fno-sanitize-recover=all
$(O)/objects/quick-fit.o: $(tool)/search/curve.c $(headers)
	$(compile)

$(O)/vcomctl-unit: $(tests) $(O)/objects/quick-fit.o $(filter-out %/curve.o,$(objects))
	$(CC) $(SANITIZE) -o $@ $^ -liio -ldrm -lm

$(O)/search-bench: bench/search-bench.c bench/two-lines.c $(wildcard mocks/panel*.c) $(headers) \
		   $(filter-out %/no-drm.c,$(parts))
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -liio -ldrm -lm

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

# The soak is all of vcomctl over fakes. It shares no header with it, so SOAKED may name another
# release's tools/vcomctl; give that an O of its own.
SOAKED ?= $(tool)
soaked := $(filter-out $(SOAKED)/screen/drm% $(SOAKED)/tests/%,$(wildcard $(SOAKED)/*.c $(SOAKED)/*/*.c))

$(O)/soaked/main.o: RENAME := -Dmain=vcomctl_main
$(O)/soaked/%.o: $(SOAKED)/%.c $(wildcard $(SOAKED)/*/*.h)
	mkdir -p $(@D)
	$(CC) -I$(SOAKED) $(CFLAGS) $(RENAME) -c -o $@ $<

# A fake has its original's parameters, and needs few of them.
$(O)/soak/%.o: soak/%.c $(wildcard soak/*.h)
	mkdir -p $(@D)
	$(CC) $(filter-out -I%,$(CFLAGS)) -Wno-unused-parameter -c -o $@ $<

$(O)/station-soak: $(patsubst %.c,$(O)/%.o,$(wildcard soak/*.c)) \
		   $(soaked:$(SOAKED)/%.c=$(O)/soaked/%.o)
	$(CC) -o $@ $^ -lm
