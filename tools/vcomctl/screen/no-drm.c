// SPDX-License-Identifier: GPL-2.0-only
/* Takes the place of the drm files in a build without libdrm. */

#include <stddef.h>

#include "base/report.h"
#include "screen/screen.h"

struct screen *screen_open(const char *connector)
{
	(void)connector;
	fail(FAIL_SCREEN,
	     "This vcomctl was built without libdrm, so it has no --show. Install libdrm-dev and build it again, or show the file from vcomctl pattern.");

	return NULL;
}

/* With no screen to pass, these are never reached with one. */
int screen_show(struct screen *screen, const struct picture *picture)
{
	(void)screen;
	(void)picture;

	return -1;
}

int screen_turn_off(struct screen *screen)
{
	(void)screen;

	return -1;
}

void screen_close(struct screen *screen)
{
	(void)screen;
}
