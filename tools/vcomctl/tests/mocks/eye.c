// SPDX-License-Identifier: GPL-2.0-only
/*
 * vcom-eye COLUMNS ROWS FIRST_ROW: a meter that looks at the screen
 *
 * It prints the flicker on its input, times the share of the light on the screen that
 * has one polarity, for a panel that inverts in runs of that many columns and rows.
 */

#include <drm.h>
#include <err.h>
#include <fcntl.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#define SIDE	24

static const uint8_t *map_screen(unsigned int *pitch)
{
	uint32_t id = 0;
	struct drm_mode_card_res card = { .crtc_id_ptr = (uintptr_t)&id, .count_crtcs = 1 };
	struct drm_mode_crtc crtc = { 0 };
	struct drm_mode_fb_cmd frame = { 0 };
	struct drm_mode_map_dumb map = { 0 };
	int fd = open("/dev/dri/card0", O_RDWR);

	ioctl(fd, DRM_IOCTL_MODE_GETRESOURCES, &card);
	crtc.crtc_id = id;
	ioctl(fd, DRM_IOCTL_MODE_GETCRTC, &crtc);
	frame.fb_id = crtc.fb_id;
	ioctl(fd, DRM_IOCTL_MODE_GETFB, &frame);
	map.handle = frame.handle;
	if (ioctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		errx(1, "cannot see the screen");

	*pitch = frame.pitch;

	return mmap(NULL, SIDE * frame.pitch, PROT_READ, MAP_SHARED, fd, map.offset);
}

int main(int argc, char **argv)
{
	int columns, rows, balance = 0;
	const uint8_t *pixels;
	unsigned int pitch;
	char flicker[32];

	if (argc != 4 || !fgets(flicker, sizeof(flicker), stdin))
		errx(2, "usage: vcom-eye COLUMNS ROWS FIRST_ROW");

	columns = atoi(argv[1]);
	rows = atoi(argv[2]);
	pixels = map_screen(&pitch);
	for (int y = 0; y < SIDE; y++) {
		for (int x = 0; x < SIDE; x++) {
			int run = (columns ? x / columns : 0) +
				  (rows ? (y + atoi(argv[3])) / rows : 0);

			balance += (run % 2 ? -1 : 1) * pixels[y * pitch + x / 3 * 4 + 2 - x % 3];
		}
	}

	printf("%.1f\n", 20000 + atof(flicker) * abs(balance) / (SIDE * SIDE * 64));

	return 0;
}
