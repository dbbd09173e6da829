/* SPDX-License-Identifier: GPL-2.0-only */
/* What older kernels lack. It is included before each of the drivers' files. */

#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/units.h>

/* A probe that takes the client alone belonged in probe_new, so it is moved there before use. */
#ifdef COMPAT_I2C_PROBE_ID
#include <linux/i2c.h>
#pragma GCC diagnostic ignored "-Wincompatible-pointer-types"
#undef i2c_add_driver
#define i2c_add_driver(driver) ({ \
	(driver)->probe_new = (void *)(driver)->probe; \
	(driver)->probe = NULL; \
	i2c_register_driver(THIS_MODULE, driver); })
#endif

#ifndef COMPAT_HAS_READ_LABEL
#include "iio-labels.h"
#endif

#ifndef COMPAT_HAS_DMA_MINALIGN
#define IIO_DMA_MINALIGN	L1_CACHE_BYTES
#endif

/* A namespace's name was a bare word, which no macro can make from a string. */
#ifndef COMPAT_QUOTED_NAMESPACES
#undef EXPORT_SYMBOL_NS_GPL
#define EXPORT_SYMBOL_NS_GPL(symbol, ns)	EXPORT_SYMBOL_GPL(symbol)
#endif

/* The drivers guard mutexes alone. */
#ifndef guard
static inline void compat_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define compat_locked(name, lock) \
	struct mutex *name __attribute__((__cleanup__(compat_unlock), __unused__)) = \
		({ struct mutex *__lock = (lock); mutex_lock(__lock); __lock; })
#define compat_guard(lock)		compat_locked(__UNIQUE_ID(guard), lock)
#define guard(type)			compat_guard
#define scoped_guard(type, lock)	for (compat_locked(__scope, lock), *__done = NULL; \
					     !__done; __done = __scope)
#endif

/* The drivers use these two only together. */
#ifndef COMPAT_HAS_GPIO_DEVICE_GET_CHIP
#define gpiod_to_gpio_device(desc)	(desc)
#define gpio_device_get_chip(desc)	gpiod_to_chip(desc)
#endif

/* The drivers free firmware nodes alone in this way. */
#ifndef COMPAT_HAS_FWNODE_CLEANUP
#include <linux/property.h>

static inline void __free_fwnode_handle(struct fwnode_handle **node)
{
	if (!IS_ERR(*node))
		fwnode_handle_put(*node);
}

#ifndef __free
#define __free(name)	__attribute__((__cleanup__(__free_##name)))
#endif
#endif

#ifndef devm_mutex_init
#define devm_mutex_init(dev, lock)	({ mutex_init(lock); 0; })
#endif

/* Outside a kernel tree, nothing selects this library for the ADD8502. */
#if !IS_REACHABLE(CONFIG_CRC_ITU_T)
#include <linux/crc-itu-t.h>

static inline u16 compat_crc_itu_t(u16 crc, const u8 *bytes, size_t len)
{
	int bit;

	while (len--) {
		crc ^= *bytes++ << 8;
		for (bit = 0; bit < 8; bit++)
			crc = crc << 1 ^ (crc & 0x8000 ? 0x1021 : 0);
	}

	return crc;
}

#define crc_itu_t	compat_crc_itu_t
#endif

#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ops)	(IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)
#endif

#ifndef NANO
#define MICRO			1000000UL
#define NANO			1000000000UL
#endif
