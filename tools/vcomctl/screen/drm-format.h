/* SPDX-License-Identifier: GPL-2.0-only */
/* The pixel formats in which a pattern can be drawn */

#ifndef DRM_FORMAT_H
#define DRM_FORMAT_H

#include <stdint.h>

#include "screen/scheme.h"

#define PIXEL_FORMATS	8

struct pixel_format {
	uint32_t fourcc;
	int bytes;
	struct {
		int shift, bits;
	} colours[3];	/* red, green and blue, in a little-endian word */
};

/* The best come first. */
extern const struct pixel_format pixel_formats[PIXEL_FORMATS];

void pixel_format_draw_row(const struct pixel_format *format, const struct picture *picture,
			   int y, int width, uint8_t *row);

#endif
