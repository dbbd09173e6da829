// SPDX-License-Identifier: GPL-2.0-only
/* A pattern on the screen, through libdrm: its native mode, one buffer, and no gamma table */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "base/array.h"
#include "base/report.h"
#include "screen/screen.h"

#define MAX_CLONES	8

struct drm_screen {
	struct screen screen;	/* first */
	char path[32];
	int fd;
	drmModeConnector *connector;
	drmModeModeInfo mode;

	drmModeCrtc *before;
	uint32_t clones[MAX_CLONES];	/* the connectors that the CRTC drove */
	int clone_count;
	uint16_t *gamma;		/* the three tables that were there, then a straight one */

	struct drm_mode_create_dumb buffer;
	uint32_t framebuffer;
	uint8_t *pixels;
	bool shown;
};

/* As the kernel spells them, in the order of DRM_MODE_CONNECTOR_* */
static void name_connector(const drmModeConnector *connector, char *name, size_t size)
{
	static const char * const types[] = {
		"Unknown", "VGA", "DVI-I", "DVI-D", "DVI-A", "Composite", "SVIDEO", "LVDS",
		"Component", "DIN", "DP", "HDMI-A", "HDMI-B", "TV", "eDP", "Virtual", "DSI", "DPI",
		"Writeback", "SPI", "USB",
	};
	uint32_t type = connector->connector_type;

	snprintf(name, size, "%s-%u", types[type < ARRAY_SIZE(types) ? type : 0],
		 connector->connector_type_id);
}

/* A panel goes before a monitor. */
static int rank(const drmModeConnector *connector, const char *wanted)
{
	uint32_t type = connector->connector_type;
	char name[32];

	name_connector(connector, name, sizeof(name));
	if (connector->connection == DRM_MODE_DISCONNECTED || !connector->count_modes ||
	    (wanted && strcasecmp(name, wanted)))
		return 0;

	return type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_eDP ||
	       type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_DPI ? 2 : 1;
}

static void search_card(struct drm_screen *s, const char *path, const char *wanted, int *error)
{
	int fd = open(path, O_RDWR | O_CLOEXEC);
	drmModeRes *card = fd < 0 ? NULL : drmModeGetResources(fd);

	if (fd < 0)
		*error = errno;

	for (int i = 0; card && i < card->count_connectors; i++) {
		drmModeConnector *connector = drmModeGetConnector(fd, card->connectors[i]);

		if (!connector || rank(connector, wanted) <=
				  (s->connector ? rank(s->connector, wanted) : 0)) {
			drmModeFreeConnector(connector);
			continue;
		}

		drmModeFreeConnector(s->connector);
		if (s->fd != fd)
			close(s->fd);
		s->connector = connector;
		s->fd = fd;
		snprintf(s->path, sizeof(s->path), "%s", path);
	}

	drmModeFreeResources(card);
	if (s->fd != fd)
		close(fd);
}

static int find_connector(struct drm_screen *s, const char *wanted)
{
	glob_t cards = { 0 };
	int error = 0;

	glob(DRM_DIR_NAME "/card*", 0, NULL, &cards);
	for (size_t i = 0; i < cards.gl_pathc; i++)
		search_card(s, cards.gl_pathv[i], wanted, &error);
	globfree(&cards);

	if (s->connector)
		return 0;
	if (error)
		return fail("screen",
			    "Cannot open the screen: %s. Run as root, or join the group video.",
			    strerror(error));

	return fail("screen",
		    "No screen%s%s is connected here; /sys/class/drm lists the connectors.",
		    wanted ? " called " : "", wanted ? wanted : "");
}

/* The first other program that has the card open */
static void name_holder(const struct drm_screen *s, char *name, int size)
{
	glob_t files = { 0 };
	struct stat card, other;
	FILE *comm = NULL;
	char path[32];

	snprintf(name, size, "Another program");
	if (fstat(s->fd, &card))
		return;

	glob("/proc/[0-9]*/fd/*", GLOB_NOSORT, NULL, &files);
	for (size_t i = 0; i < files.gl_pathc && !comm; i++) {
		int pid = atoi(files.gl_pathv[i] + strlen("/proc/"));

		/* init and logind hold it on a compositor's behalf. */
		if (pid == 1 || pid == getpid() || stat(files.gl_pathv[i], &other) ||
		    !S_ISCHR(other.st_mode) || other.st_rdev != card.st_rdev)
			continue;

		snprintf(path, sizeof(path), "/proc/%d/comm", pid);
		comm = fopen(path, "re");
		if (comm && fgets(name, size, comm))
			name[strcspn(name, "\n")] = '\0';
		if (comm && strstr(name, "logind")) {
			fclose(comm);
			comm = NULL;
		}
	}
	if (comm)
		fclose(comm);
	globfree(&files);
}

static int become_master(const struct drm_screen *s)
{
	char holder[32];

	if (drmIsMaster(s->fd) || !drmSetMaster(s->fd))
		return 0;

	name_holder(s, holder, sizeof(holder));

	return fail("screen",
		    "%s holds the screen %s, as a compositor does. Stop it, or switch to a text console.",
		    holder, s->screen.name);
}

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

	return s->before ? 0 : fail("screen", "Nothing is free to drive %s: unplug another screen.",
				    s->screen.name);
}

static void choose_mode(struct drm_screen *s)
{
	s->mode = s->connector->modes[0];
	for (int i = s->connector->count_modes - 1; i >= 0; i--)
		if (s->connector->modes[i].type & DRM_MODE_TYPE_PREFERRED)
			s->mode = s->connector->modes[i];

	s->screen.width = s->mode.hdisplay;
	s->screen.height = s->mode.vdisplay;
	s->screen.frame_rate = s->mode.clock * 1000.0 / s->mode.htotal / s->mode.vtotal;
}

static int refused(const struct drm_screen *s)
{
	return fail("screen", "Cannot show a %dx%d pattern on %s: %s. See dmesg.", s->screen.width,
		    s->screen.height, s->screen.name, strerror(errno));
}

static int make_buffer(struct drm_screen *s)
{
	struct drm_mode_map_dumb map = { 0 };
	void *pixels;

	s->buffer.width = s->screen.width;
	s->buffer.height = s->screen.height;
	s->buffer.bpp = 32;
	if (drmIoctl(s->fd, DRM_IOCTL_MODE_CREATE_DUMB, &s->buffer))
		return refused(s);

	map.handle = s->buffer.handle;
	if (drmModeAddFB(s->fd, s->buffer.width, s->buffer.height, 24, 32, s->buffer.pitch,
			 map.handle, &s->framebuffer) ||
	    drmIoctl(s->fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return refused(s);

	pixels = mmap(NULL, s->buffer.size, PROT_READ | PROT_WRITE, MAP_SHARED, s->fd, map.offset);
	if (pixels == MAP_FAILED)
		return refused(s);
	s->pixels = pixels;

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

struct screen *screen_open(const char *connector)
{
	struct drm_screen *s = allocate(sizeof(*s));

	if (!s)
		return NULL;

	s->fd = -1;
	if (!find_connector(s, connector)) {
		name_connector(s->connector, s->screen.name, sizeof(s->screen.name));
		choose_mode(s);
		if (!become_master(s) && !find_crtc(s) && !make_buffer(s))
			return &s->screen;
	}
	screen_close(&s->screen);

	return NULL;
}

int screen_show(struct screen *screen, const struct scheme *scheme, int level)
{
	struct drm_screen *s = (struct drm_screen *)screen;

	/* In memory, a pixel is blue, green, red and a spare byte. */
	for (int y = 0; y < screen->height; y++) {
		uint8_t *row = s->pixels + (size_t)y * s->buffer.pitch, tile[4][4] = { 0 };

		/* Every scheme repeats after four pixels. */
		for (int x = 0; x < 12; x++)
			tile[x / 3][2 - x % 3] = scheme_lights(scheme, x, y) ? level : 0;
		for (int x = 0; x < screen->width; x++)
			memcpy(row + 4 * x, tile[x % 4], 4);
	}

	/* A screen that copies its buffer must be told; the others answer ENOSYS. */
	if (s->shown) {
		drmModeDirtyFB(s->fd, s->framebuffer, NULL, 0);
		return 0;
	}

	if (drmModeSetCrtc(s->fd, s->before->crtc_id, s->framebuffer, 0, 0,
			   &s->connector->connector_id, 1, &s->mode))
		return refused(s);

	s->shown = true;
	straighten_gamma(s);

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
}

/* Closing the card frees the buffer, and turns off a screen that was off. */
void screen_close(struct screen *screen)
{
	struct drm_screen *s = (struct drm_screen *)screen;

	if (!s)
		return;

	if (s->shown)
		give_back(s);
	if (s->pixels)
		munmap(s->pixels, s->buffer.size);
	drmModeFreeCrtc(s->before);
	drmModeFreeConnector(s->connector);
	close(s->fd);
	free(s->gamma);
	free(s);
}
