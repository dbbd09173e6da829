// SPDX-License-Identifier: GPL-2.0-only
/* The pixel formats in which a pattern can be drawn */

#include <drm_fourcc.h>
#include <string.h>

#include "screen/drm-format.h"

/* Every scheme repeats after this many pixels. */
#define TILE	4

const struct pixel_format pixel_formats[PIXEL_FORMATS] = {
	{ DRM_FORMAT_XRGB8888, 4, { { 16, 8 }, { 8, 8 }, { 0, 8 } } },
	{ DRM_FORMAT_XBGR8888, 4, { { 0, 8 }, { 8, 8 }, { 16, 8 } } },
	{ DRM_FORMAT_RGB888, 3, { { 16, 8 }, { 8, 8 }, { 0, 8 } } },
	{ DRM_FORMAT_BGR888, 3, { { 0, 8 }, { 8, 8 }, { 16, 8 } } },
	{ DRM_FORMAT_ARGB8888, 4, { { 16, 8 }, { 8, 8 }, { 0, 8 } } },
	{ DRM_FORMAT_ABGR8888, 4, { { 0, 8 }, { 8, 8 }, { 16, 8 } } },
	{ DRM_FORMAT_RGB565, 2, { { 11, 5 }, { 5, 6 }, { 0, 5 } } },
	{ DRM_FORMAT_BGR565, 2, { { 0, 5 }, { 5, 6 }, { 11, 5 } } },
};

static uint32_t pixel_at(const struct pixel_format *format, const struct picture *picture,
			 int x, int y)
{
	/* The fourth byte is spare, or says that the pixel is opaque. */
	uint32_t word = 0xff000000;

	for (int colour = 0; colour < 3; colour++) {
		int level = picture_level(picture, x, y, colour);
		int kept = level >> (8 - format->colours[colour].bits);

		/* What is lit stays lit, however few the bits. */
		if (level && !kept)
			kept = 1;
		word |= kept << format->colours[colour].shift;
	}

	return word;
}

void pixel_format_draw_row(const struct pixel_format *format, const struct picture *picture,
			   int y, int width, uint8_t *row)
{
	uint8_t tile[TILE][4];

	for (int x = 0; x < TILE; x++) {
		uint32_t word = pixel_at(format, picture, x, y);

		for (int i = 0; i < 4; i++)
			tile[x][i] = word >> 8 * i;
	}

	for (int x = 0; x < width; x++)
		memcpy(row + x * format->bytes, tile[x % TILE], format->bytes);
}
