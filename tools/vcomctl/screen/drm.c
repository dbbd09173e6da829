// SPDX-License-Identifier: GPL-2.0-only
/* A pattern on the screen, through libdrm: its native mode, one buffer, and no gamma table */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>
#include <xf86drm.h>

#include "base/report.h"
#include "screen/drm-connector.h"
#include "screen/drm-format.h"
#include "screen/screen.h"

#define MAX_CLONES	8

/* All zero is none. */
struct buffer {
	const struct pixel_format *format;
	uint32_t handle, pitch, framebuffer;
	uint64_t size;
	uint8_t *pixels;
};

struct drm_screen {
	struct screen screen;	/* first */
	int fd;
	drmModeConnector *connector;
	drmModeModeInfo mode;
	struct buffer buffer;
	bool on;		/* the output shows our buffer */

	/* How it was */
	bool changed;
	drmModeCrtc *before;
	uint32_t clones[MAX_CLONES];	/* the connectors that the CRTC drove */
	int clone_count;
	uint16_t *gamma;		/* the three tables that were there, then a straight one */
};

/* Return: the CRTC that drives a connector, or 0. */
static uint32_t crtc_of(int fd, uint32_t connector_id)
{
	drmModeConnector *connector = drmModeGetConnectorCurrent(fd, connector_id);
	drmModeEncoder *encoder = connector ? drmModeGetEncoder(fd, connector->encoder_id) : NULL;
	uint32_t crtc = encoder ? encoder->crtc_id : 0;

	drmModeFreeEncoder(encoder);
	drmModeFreeConnector(connector);

	return crtc;
}

/* The one that drives it now, or else an idle one that could */
static int find_crtc(struct drm_screen *s)
{
	uint32_t possible = drmModeConnectorGetPossibleCrtcs(s->fd, s->connector);
	uint32_t present = crtc_of(s->fd, s->connector->connector_id);
	drmModeRes *card = drmModeGetResources(s->fd);

	for (int i = 0; card && i < card->count_crtcs && !s->before; i++) {
		drmModeCrtc *crtc = drmModeGetCrtc(s->fd, card->crtcs[i]);

		if (crtc && (present ? crtc->crtc_id == present :
				       possible >> i & 1 && !crtc->mode_valid))
			s->before = crtc;
		else
			drmModeFreeCrtc(crtc);
	}

	for (int i = 0; card && present && i < card->count_connectors; i++)
		if (crtc_of(s->fd, card->connectors[i]) == present && s->clone_count < MAX_CLONES)
			s->clones[s->clone_count++] = card->connectors[i];
	drmModeFreeResources(card);

	return s->before ? 0 : fail(FAIL_SCREEN,
				    "No CRTC is free to drive %s: unplug another screen.",
				    s->screen.name);
}

static void choose_mode(struct drm_screen *s)
{
	drmVersion *driver = drmGetVersion(s->fd);

	s->mode = s->connector->modes[0];
	for (int i = s->connector->count_modes - 1; i >= 0; i--)
		if (s->connector->modes[i].type & DRM_MODE_TYPE_PREFERRED)
			s->mode = s->connector->modes[i];

	s->screen.width = s->mode.hdisplay;
	s->screen.height = s->mode.vdisplay;
	s->screen.frame_rate = connector_frame_rate(s->connector->connector_type,
						    driver ? driver->name : "", &s->mode);
	drmFreeVersion(driver);
}

static void free_buffer(struct drm_screen *s)
{
	struct buffer *b = &s->buffer;

	if (b->pixels)
		munmap(b->pixels, b->size);
	if (b->framebuffer)
		drmModeRmFB(s->fd, b->framebuffer);
	if (b->handle)
		drmModeDestroyDumbBuffer(s->fd, b->handle);
	*b = (struct buffer) { 0 };
}

/* Return: 0 or an errno. */
static int make_buffer(struct drm_screen *s, const struct pixel_format *format)
{
	uint32_t handles[4] = { 0 }, pitches[4] = { 0 }, offsets[4] = { 0 };
	int width = s->screen.width, height = s->screen.height;
	struct buffer *b = &s->buffer;
	uint64_t offset;
	void *pixels;

	b->format = format;
	if (drmModeCreateDumbBuffer(s->fd, width, height, 8 * format->bytes, 0, &b->handle,
				    &b->pitch, &b->size))
		return errno;

	handles[0] = b->handle;
	pitches[0] = b->pitch;
	if (drmModeAddFB2(s->fd, width, height, format->fourcc, handles, pitches, offsets,
			  &b->framebuffer, 0))
		return errno;
	if (drmModeMapDumbBuffer(s->fd, b->handle, &offset))
		return errno;

	pixels = mmap(NULL, b->size, PROT_READ | PROT_WRITE, MAP_SHARED, s->fd, offset);
	if (pixels == MAP_FAILED)
		return errno;
	b->pixels = pixels;

	return 0;
}

static void straighten_gamma(struct drm_screen *s)
{
	int size = s->before->gamma_size;
	uint16_t *g = size > 1 ? calloc(4 * size, sizeof(*g)) : NULL;

	if (!g || drmModeCrtcGetGamma(s->fd, s->before->crtc_id, size, g, g + size, g + 2 * size)) {
		free(g);
		return;
	}

	s->gamma = g;
	g += 3 * size;
	for (int i = 0; i < size; i++)
		g[i] = 0xffffLL * i / (size - 1);
	drmModeCrtcSetGamma(s->fd, s->before->crtc_id, size, g, g, g);
}

static int set_up(struct drm_screen *s, const char *name)
{
	struct connector connector;
	int ret = connector_find(&connector, name);

	s->fd = connector.fd;
	s->connector = connector.drm;
	if (ret)
		return -1;

	connector_name(s->connector, s->screen.name, sizeof(s->screen.name));
	choose_mode(s);
	if (connector_take_card(&connector, s->screen.name))
		return -1;

	return find_crtc(s);
}

struct screen *screen_open(const char *connector)
{
	struct drm_screen *s = allocate(sizeof(*s));

	if (!s)
		return NULL;
	if (!set_up(s, connector))
		return &s->screen;

	screen_close(&s->screen);

	return NULL;
}

/* Return: 0 or an errno. */
static int present(struct drm_screen *s, const struct picture *picture)
{
	const struct buffer *b = &s->buffer;

	for (int y = 0; y < s->screen.height; y++)
		pixel_format_draw_row(b->format, picture, y, s->screen.width,
				      b->pixels + (size_t)y * b->pitch);

	/* A screen that copies its buffer must be told; the others answer ENOSYS. */
	if (s->on) {
		drmModeDirtyFB(s->fd, b->framebuffer, NULL, 0);
		return 0;
	}

	if (drmModeSetCrtc(s->fd, s->before->crtc_id, b->framebuffer, 0, 0,
			   &s->connector->connector_id, 1, &s->mode))
		return errno;

	s->on = true;
	s->changed = true;
	if (!s->gamma)
		straighten_gamma(s);

	return 0;
}

/* A card may take a format for one of its planes, and yet refuse to show it on this one. */
static int present_in_any_format(struct drm_screen *s, const struct picture *picture)
{
	int error = 0;

	for (int i = 0; i < PIXEL_FORMATS; i++) {
		error = make_buffer(s, &pixel_formats[i]);
		if (!error)
			error = present(s, picture);
		if (!error)
			break;

		free_buffer(s);
	}

	return error;
}

int screen_show(struct screen *screen, const struct picture *picture)
{
	struct drm_screen *s = (struct drm_screen *)screen;
	int error = s->buffer.pixels ? present(s, picture) : present_in_any_format(s, picture);

	if (error)
		return fail(FAIL_SCREEN, "Cannot show a %dx%d pattern on %s: %s. See dmesg.",
			    screen->width, screen->height, screen->name, strerror(error));

	return 0;
}

int screen_turn_off(struct screen *screen)
{
	struct drm_screen *s = (struct drm_screen *)screen;

	if (drmModeSetCrtc(s->fd, s->before->crtc_id, 0, 0, 0, NULL, 0, NULL))
		return fail(FAIL_SCREEN, "Cannot turn %s off: %s. See dmesg.", screen->name,
			    strerror(errno));

	s->on = false;
	s->changed = true;

	return 0;
}

static void give_back(struct drm_screen *s)
{
	drmModeCrtc *c = s->before;
	uint16_t *g = s->gamma;

	if (g)
		drmModeCrtcSetGamma(s->fd, c->crtc_id, c->gamma_size, g, g + c->gamma_size,
				    g + 2 * c->gamma_size);
	if (c->mode_valid && s->clone_count)
		drmModeSetCrtc(s->fd, c->crtc_id, c->buffer_id, c->x, c->y, s->clones,
			       s->clone_count, &c->mode);
	else
		drmModeSetCrtc(s->fd, c->crtc_id, 0, 0, 0, NULL, 0, NULL);
}

/* Freeing the buffer turns off a screen that was off. */
void screen_close(struct screen *screen)
{
	struct drm_screen *s = (struct drm_screen *)screen;

	if (!s)
		return;

	if (s->changed)
		give_back(s);
	free_buffer(s);
	drmModeFreeCrtc(s->before);
	drmModeFreeConnector(s->connector);
	close(s->fd);
	free(s->gamma);
	free(s);
}
