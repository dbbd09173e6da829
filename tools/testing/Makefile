# SPDX-License-Identifier: GPL-2.0-only
# The programs that run on the virtual board. image.sh sets O, CC and DRM_HEADERS.

override CFLAGS := -O2 -Wall -Wextra -Werror -isystem $(DRM_HEADERS)

all: $(O)/vcom-random $(O)/vcom-bench $(O)/vcom-eye

$(O)/vcom-random: board.c board.h ../vcomctl/base/array.h $(wildcard random/*)
$(O)/vcom-bench: board.c board.h $(wildcard bench/*)

$(O)/vcom-eye: eye.c board.c board.h

$(O)/vcom-%:
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lm

.PHONY: all
