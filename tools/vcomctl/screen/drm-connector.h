/* SPDX-License-Identifier: GPL-2.0-only */
/* Choosing the connector that has the panel, and what its mode is worth */

#ifndef DRM_CONNECTOR_H
#define DRM_CONNECTOR_H

#include <xf86drmMode.h>

struct connector {
	int fd;			/* of its card, or -1 */
	drmModeConnector *drm;
};

/* @wanted is a name, or NULL. Also after a failure, the caller frees @connector's members. */
int connector_find(struct connector *connector, const char *wanted);
/* As the kernel spells it, such as DSI-1 */
void connector_name(const drmModeConnector *connector, char *name, size_t size);
/* Return: how likely a connector of this type is to have a panel; a monitor's has the least. */
int connector_rank(uint32_t type);
/* @driver is the card's. Return: NAN if the mode's clock may be made up. */
double connector_frame_rate(uint32_t type, const char *driver, const drmModeModeInfo *mode);
/* Take the card from the text console, or name the program that holds it. */
int connector_take_card(const struct connector *connector, const char *name);

#endif
