# SPDX-License-Identifier: GPL-2.0-only
# vcomctl's unit tests and benchmark, for the host. O names the directory for them.

tool := ../../vcomctl
override CFLAGS := -O2 -g -std=gnu11 -Wall -Wextra -Werror -D_GNU_SOURCE -DHAVE_IIO_LABELS -I$(tool)
SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all

search := panel.c $(wildcard $(tool)/search/*.c)
units := $(wildcard $(addprefix $(tool)/,base/*.c text/*.c chips/*.c instruments/*.c))
headers := $(wildcard *.h $(tool)/*/*.h)

# The fit is most of the tests' time. It allocates nothing, and the other suites run it under ASan.
fit := $(tool)/search/curve.c

$(O)/vcomctl-unit: unit.c $(wildcard test-*.c) $(search) $(units) $(headers)
	mkdir -p $(O)
	$(CC) $(CFLAGS) -fsanitize=bounds -fno-sanitize-recover=all -c -o $(O)/fit.o $(fit)
	$(CC) $(CFLAGS) $(SANITIZE) -o $@ $(O)/fit.o $(filter-out $(fit),$(filter %.c,$^)) -liio -lm

$(O)/search-bench: search-bench.c $(search) $(headers)
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $(filter %.c,$^) -lm

$(O)/mock-analyzer: mock-analyzer.c
	mkdir -p $(O)
	$(CC) $(CFLAGS) -o $@ $< -lm

$(O)/vcomctl: $(wildcard $(tool)/*.c $(tool)/*/*.[ch])
	$(MAKE) -C $(tool) O=$(O) CFLAGS="-O1 -g -Werror $(SANITIZE)"
