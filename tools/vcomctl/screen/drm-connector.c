// SPDX-License-Identifier: GPL-2.0-only
/* Choosing the connector that has the panel, and what its mode is worth */

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <xf86drm.h>

#include "base/array.h"
#include "base/report.h"
#include "screen/drm-connector.h"

#define SLOWEST_FRAMES	10
#define FASTEST_FRAMES	1000

enum { UNUSABLE, MONITOR, MAYBE_PANEL, PANEL };

void connector_name(const drmModeConnector *connector, char *name, size_t size)
{
	const char *type = drmModeGetConnectorTypeName(connector->connector_type);

	snprintf(name, size, "%s-%u", type ? type : "Unknown", connector->connector_type_id);
}

int connector_rank(uint32_t type)
{
	switch (type) {
	case DRM_MODE_CONNECTOR_LVDS:
	case DRM_MODE_CONNECTOR_eDP:
	case DRM_MODE_CONNECTOR_DSI:
	case DRM_MODE_CONNECTOR_DPI:
	case DRM_MODE_CONNECTOR_SPI:
		return PANEL;
	/* sun4i gives its RGB panels this type. */
	case DRM_MODE_CONNECTOR_Unknown:
		return MAYBE_PANEL;
	default:
		return MONITOR;
	}
}

double connector_frame_rate(uint32_t type, const char *driver, const drmModeModeInfo *mode)
{
	/* These go on with the firmware's picture, and know nothing of its timing. */
	static const char * const inventors[] = { "simpledrm", "ofdrm", "efidrm", "vesadrm" };
	double rate = mode->clock * 1000.0 / mode->htotal / mode->vtotal;

	/* Such a panel refreshes itself from its own memory, at a rate of its own. */
	if (type == DRM_MODE_CONNECTOR_SPI || type == DRM_MODE_CONNECTOR_USB)
		return NAN;
	for (size_t i = 0; i < ARRAY_SIZE(inventors); i++)
		if (!strcmp(driver, inventors[i]))
			return NAN;

	return rate >= SLOWEST_FRAMES && rate <= FASTEST_FRAMES ? rate : NAN;
}

static int rank(const drmModeConnector *connector, const char *wanted)
{
	char name[32];

	if (!connector || connector->connection == DRM_MODE_DISCONNECTED || !connector->count_modes)
		return UNUSABLE;

	connector_name(connector, name, sizeof(name));
	if (wanted && strcasecmp(name, wanted))
		return UNUSABLE;

	return connector_rank(connector->connector_type);
}

/* It takes over @fd. */
static void search_card(struct connector *best, int fd, const char *wanted)
{
	drmModeRes *card = drmModeGetResources(fd);

	for (int i = 0; card && i < card->count_connectors; i++) {
		drmModeConnector *connector = drmModeGetConnector(fd, card->connectors[i]);

		if (rank(connector, wanted) <= rank(best->drm, wanted)) {
			drmModeFreeConnector(connector);
			continue;
		}

		drmModeFreeConnector(best->drm);
		if (best->fd != fd)
			close(best->fd);
		*best = (struct connector) { fd, connector };
	}

	drmModeFreeResources(card);
	if (best->fd != fd)
		close(fd);
}

/* A framebuffer that a DRM driver provides has that driver's name, followed by "drmfb". */
static bool has_bare_framebuffer(void)
{
	FILE *file = fopen("/sys/class/graphics/fb0/name", "re");
	char name[32] = "";
	bool bare;

	if (!file)
		return false;

	bare = fgets(name, sizeof(name), file) && !strstr(name, "drm");
	fclose(file);

	return bare;
}

int connector_find(struct connector *connector, const char *wanted)
{
	glob_t cards = { 0 };
	int error = 0;

	*connector = (struct connector) { .fd = -1 };
	glob(DRM_DIR_NAME "/card*", 0, NULL, &cards);
	for (size_t i = 0; i < cards.gl_pathc; i++) {
		int fd = open(cards.gl_pathv[i], O_RDWR | O_CLOEXEC);

		if (fd < 0)
			error = errno;
		else
			search_card(connector, fd, wanted);
	}
	globfree(&cards);

	if (connector->drm)
		return 0;
	if (error)
		return fail(FAIL_SCREEN,
			    "Cannot open the screen: %s. Run as root, or join the group video.",
			    strerror(error));
	if (!wanted && has_bare_framebuffer())
		return fail(FAIL_SCREEN,
			    "This screen has /dev/fb0 but no DRM device, as with fbtft, and --show needs DRM. Use the panel's DRM driver, or show the file from vcomctl pattern --size.");

	return fail(FAIL_SCREEN,
		    "No screen%s%s is connected here; /sys/class/drm lists the connectors.",
		    wanted ? " called " : "", wanted ? wanted : "");
}

/* The first other program that has the card open */
static void name_holder(int fd, char *name, int size)
{
	glob_t files = { 0 };
	struct stat card, other;
	FILE *comm = NULL;
	char path[32];

	snprintf(name, size, "Another program");
	if (fstat(fd, &card))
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

int connector_take_card(const struct connector *connector, const char *name)
{
	char holder[32];

	if (drmIsMaster(connector->fd) || !drmSetMaster(connector->fd))
		return 0;

	name_holder(connector->fd, holder, sizeof(holder));

	return fail(FAIL_SCREEN,
		    "%s holds the screen %s, as a compositor does. Stop it, or switch to a text console.",
		    holder, name);
}
