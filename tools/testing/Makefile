# SPDX-License-Identifier: GPL-2.0-only
# The programs that run on the virtual board. image.sh sets O and CC.

override CFLAGS := -O2 -Wall -Wextra -Werror -Ilib

all: $(O)/vcom-random $(O)/vcom-bench

$(O)/vcom-random: $(wildcard lib/*.[ch] suites/random/*)
$(O)/vcom-bench: $(wildcard lib/*.[ch] bench/*.[ch])

$(O)/vcom-%:
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lm

.PHONY: all
