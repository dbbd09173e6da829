// SPDX-License-Identifier: GPL-2.0-only
/* vcomctl pattern */

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <regex.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/array.h"
#include "base/interrupt.h"
#include "base/report.h"
#include "commands/commands.h"
#include "input/keys.h"
#include "screen/screen.h"

#define MAX_SIDE	16384

struct pattern {
	struct picture picture;
	int width, height;
	bool bmp;
};

static void put_le32(FILE *file, uint32_t value)
{
	for (int i = 0; i < 4; i++)
		fputc(value >> 8 * i & 0xff, file);
}

static void write_header(FILE *file, const struct pattern *p, uint32_t stride)
{
	const uint32_t bytes = stride * p->height, fields[] = {
		54 + bytes, 0, 54,
		40, p->width, p->height, 24 << 16 | 1, 0, bytes, 2835, 2835, 0, 0,
	};

	if (!p->bmp) {
		fprintf(file, "P6\n%d %d\n255\n", p->width, p->height);
		return;
	}

	fputs("BM", file);
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		put_le32(file, fields[i]);
}

/* BMP runs upwards, and puts blue first. */
static void write_image(FILE *file, const struct pattern *p)
{
	static uint8_t row[3 * MAX_SIDE];
	int subpixels = 3 * p->width, stride = p->bmp ? (subpixels + 3) & ~3 : subpixels;

	write_header(file, p, stride);
	for (int i = 0; i < p->height; i++) {
		int y = p->bmp ? p->height - 1 - i : i;

		for (int x = 0; x < subpixels; x++)
			row[x] = picture_level(&p->picture, x / 3, y, p->bmp ? 2 - x % 3 : x % 3);
		fwrite(row, stride, 1, file);
	}
}

/* A full disk leaves an older file of that name as it was. */
static int save(const char *path, const struct pattern *p)
{
	char temporary[PATH_MAX + 16];
	FILE *file;
	int failed;

	snprintf(temporary, sizeof(temporary), "%s.%d", path, getpid());
	file = fopen(temporary, "wbx");
	if (!file)
		return fail(FAIL_FILE, "Cannot write %s: %s.", path, strerror(errno));

	write_image(file, p);
	failed = ferror(file);
	if (!fclose(file) && !failed && !rename(temporary, path))
		return 0;

	fail(FAIL_FILE, "Cannot write %s: %s.", path, strerror(errno));
	unlink(temporary);

	return -1;
}

static int read_size(const char *text, struct pattern *p)
{
	regmatch_t parts[4];
	regex_t form;

	if (regcomp(&form, "^\\s*([0-9]{1,5})\\s*(x|\\*|\u00d7)\\s*([0-9]{1,5})\\s*$",
		    REG_EXTENDED | REG_ICASE))
		return fail(FAIL_SYSTEM, "Out of memory.");
	if (!regexec(&form, text, ARRAY_SIZE(parts), parts, 0)) {
		p->width = atoi(text + parts[1].rm_so);
		p->height = atoi(text + parts[3].rm_so);
	}
	regfree(&form);

	if (p->width < 1 || p->width > MAX_SIDE || p->height < 1 || p->height > MAX_SIDE)
		return fail(FAIL_USAGE, "--size '%s' is not like 1920x1080, with sides of 1 to %d.",
			    text, MAX_SIDE);

	return 0;
}

static void report(const struct pattern *p, const char *path)
{
	json_text("file", path);
	json_text("scheme", p->picture.scheme->name);
	json_number("width", p->width);
	json_number("height", p->height);
	json_number("level", p->picture.level);
}

static int write_file(const struct options *options, struct pattern *p)
{
	const char *path = options->values[OPT_OUTPUT], *extension;
	char name[48];

	if (options_refuse(options, OPTION(OPT_CONNECTOR), "needs --show") ||
	    options_require(options, OPTION(OPT_SIZE), "pattern") ||
	    read_size(options->values[OPT_SIZE], p))
		return -1;

	snprintf(name, sizeof(name), "flicker-%s-%dx%d.bmp", p->picture.scheme->name, p->width,
		 p->height);
	path = path ? path : name;
	extension = strrchr(path, '.');
	p->bmp = extension && !strcasecmp(extension, ".bmp");
	if (!p->bmp && (!extension || strcasecmp(extension, ".ppm")))
		return fail(FAIL_USAGE, "--output '%s' must end in .bmp or .ppm.", path);

	if (save(path, p))
		return -1;

	say("Wrote %s. Show it pixel for pixel, without scaling or dithering.\n", path);
	report(p, path);

	return 0;
}

static int await_key(const struct pattern *p, const struct screen *screen)
{
	int key;

	keys_take();
	keys_flush();
	note("Showing %s on %s, %dx%d", p->picture.scheme->name, screen->name, p->width, p->height);
	if (!isnan(screen->frame_rate))
		note(" at %.2f frames a second", screen->frame_rate);
	note(". Press a key to end.\n");
	do
		key = keys_next(INTERRUPT_POLL_MS);
	while (key == NO_KEY && !interrupt_check());
	keys_give_back();

	if (key == KEY_CTRL_C)
		keys_interrupt();

	return interrupt_check();
}

static int display(const struct options *options, struct pattern *p)
{
	struct screen *screen;
	int ret;

	if (options_refuse(options, OPTION_SPAN(OPT_SIZE, OPT_OUTPUT), "does not go with --show"))
		return -1;

	interrupt_catch();
	screen = screen_open(options->values[OPT_CONNECTOR]);
	ret = screen ? screen_turn_off(screen) : -1;
	if (!ret)
		ret = screen_show(screen, &p->picture);
	if (!ret) {
		p->width = screen->width;
		p->height = screen->height;
		report(p, NULL);
		json_number("frame_rate", screen->frame_rate);

		ret = await_key(p, screen);
	}
	screen_close(screen);

	return ret;
}

int command_pattern(const struct options *options)
{
	struct pattern p = {
		.picture.scheme = options->count ? scheme_find(options->words[0]) : NULL,
		.picture.level = USUAL_LEVEL,
		.picture.bgr = options->values[OPT_BGR],
	};

	if (!p.picture.scheme)
		return fail(FAIL_USAGE, "pattern needs the panel's inversion scheme: %s.",
			    SCHEME_NAMES);
	if (option_integer(options, OPT_LEVEL, 1, 255, &p.picture.level))
		return -1;

	return options->values[OPT_SHOW] ? display(options, &p) : write_file(options, &p);
}
