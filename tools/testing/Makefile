# SPDX-License-Identifier: GPL-2.0-only
# The programs that run on the virtual board. image.sh sets O, CC and SYSROOT.

override CFLAGS := -O2 -Wall -Wextra -Werror

all: $(O)/vcom-random

$(O)/vcom-random: board.c board.h $(wildcard random/*)

$(O)/vcom-%:
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lm

.PHONY: all
