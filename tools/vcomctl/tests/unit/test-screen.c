// SPDX-License-Identifier: GPL-2.0-only
/* Screens that the virtual board does not have */

#include <drm_fourcc.h>

#include "screen/drm-connector.h"
#include "screen/drm-format.h"
#include "unit.h"

/* "2-column" begins with red and green lit, and then green and blue; "dot" with red and blue. */
static void formats(void)
{
	/* Bytes in the order of memory, from drm_fourcc.h */
	static const struct {
		uint32_t fourcc;
		const char *scheme;
		int level;
		bool bgr;
		uint8_t bytes[4];
	} rows[] = {
		{ DRM_FORMAT_XRGB8888, "2-column", 128, false, { 0, 128, 128, 255 } },
		{ DRM_FORMAT_XRGB8888, "2-column", 128, true, { 128, 128, 0, 255 } },
		{ DRM_FORMAT_XBGR8888, "2-column", 128, false, { 128, 128, 0, 255 } },
		{ DRM_FORMAT_ARGB8888, "2-column", 128, false, { 0, 128, 128, 255 } },
		{ DRM_FORMAT_ABGR8888, "2-column", 128, false, { 128, 128, 0, 255 } },
		{ DRM_FORMAT_RGB888, "2-column", 128, false, { 0, 128, 128, 128 } },
		{ DRM_FORMAT_BGR888, "2-column", 128, false, { 128, 128, 0, 0 } },
		{ DRM_FORMAT_RGB565, "2-column", 128, false, { 0x00, 0x84, 0x10, 0x04 } },
		{ DRM_FORMAT_BGR565, "2-column", 128, false, { 0x10, 0x04, 0x00, 0x84 } },
		{ DRM_FORMAT_RGB565, "dot", 1, false, { 0x01, 0x08, 0x20, 0x00 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rows); i++) {
		const struct scheme *scheme = scheme_find(rows[i].scheme);
		struct picture picture = { scheme, rows[i].level, rows[i].bgr };
		const struct pixel_format *format = pixel_formats;
		uint8_t row[8];

		while (format->fourcc != rows[i].fourcc)
			format++;
		pixel_format_draw_row(format, &picture, 0, 2, row);
		expect(!memcmp(row, rows[i].bytes, 4), "row %zu: %02x %02x %02x %02x", i,
		       row[0], row[1], row[2], row[3]);
	}
}

static void panels_first(void)
{
	int monitor = connector_rank(DRM_MODE_CONNECTOR_HDMIA);

	expect(connector_rank(DRM_MODE_CONNECTOR_SPI) > monitor, "an SPI panel");
	expect(connector_rank(DRM_MODE_CONNECTOR_Unknown) > monitor, "sun4i's RGB panel");
	expect(connector_rank(DRM_MODE_CONNECTOR_DSI) > connector_rank(DRM_MODE_CONNECTOR_Unknown),
	       "a panel that says so");
}

static void clocks(void)
{
	/* VESA's 640x480, and what DRM_SIMPLE_MODE makes of 240x320 */
	const drmModeModeInfo real = { .clock = 25175, .htotal = 800, .vtotal = 525 };
	const drmModeModeInfo simple = { .clock = 1, .htotal = 240, .vtotal = 320 };

	expect(near(connector_frame_rate(DRM_MODE_CONNECTOR_DPI, "vc4", &real), 59.94, 0.01),
	       "a real clock");
	expect(isnan(connector_frame_rate(DRM_MODE_CONNECTOR_DPI, "vc4", &simple)), "1 kHz");
	expect(isnan(connector_frame_rate(DRM_MODE_CONNECTOR_SPI, "panel-mipi-dbi", &real)), "SPI");
	expect(isnan(connector_frame_rate(DRM_MODE_CONNECTOR_Unknown, "simpledrm", &real)),
	       "simpledrm");
}

void test_screen(void)
{
	check("a pattern is drawn in each pixel format, and for BGR stripes", formats);
	check("any panel goes before a monitor", panels_first);
	check("a clock that may be made up gives no frame rate", clocks);
}
