/* SPDX-License-Identifier: GPL-2.0-only */
/* A machine's IIO devices, their channels and their attributes, here or through iiod */

#ifndef DEVICES_H
#define DEVICES_H

#include <stdbool.h>
#include <stddef.h>

struct channel {
	const char *id;		/* such as voltage0 */
	bool is_output;
	bool may_be_light;	/* it is a light, a voltage or a current */
	bool is_buffered;	/* a capture can take its values */
	double low, high;	/* the ends of a capture's numbers */
	struct iio_channel *handle;
};

struct context_device {
	const char *id;		/* such as iio:device0 */
	const char *name;	/* its driver's word for the chip, or NULL */
	char *label;		/* from the device tree, or NULL */
	char *address;		/* such as 0-004f or spi0.0; NULL behind iiod, which hides it */
	struct channel *channels;
	int channel_count;
	struct iio_device *handle;
};

/* The devices that there were when it was opened. Only this folder uses a handle. */
struct context {
	bool is_local;		/* they are in this machine's sysfs, and not behind iiod */
	const char *kernel;	/* their machine's release of Linux, or NULL */
	struct context_device *devices;
	int device_count;
	struct iio_context *handle;
};

/*
 * @uri may be NULL. No wait for a device will be longer than @timeout_s.
 * Return: NULL if the devices cannot be reached, with errno set and the @reason in words.
 * ENODATA comes from libiio 1.x, which must read every channel's scale as it connects.
 */
struct context *context_connect(const char *uri, double timeout_s, char *reason, size_t size);
void context_close(struct context *context);

/*
 * @channel is NULL for the device's own attributes.
 * Reading and writing return 0, or a negative errno.
 */
bool attribute_exists(const struct context_device *device, const struct channel *channel,
		      const char *name);
int attribute_read(const struct context_device *device, const struct channel *channel,
		   const char *name, char *text, size_t size);
int attribute_write(const struct context_device *device, const struct channel *channel,
		    const char *name, const char *text);

#endif
