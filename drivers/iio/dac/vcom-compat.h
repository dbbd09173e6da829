/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels that these drivers build on */

#ifndef __IIO_DAC_VCOM_COMPAT_H
#define __IIO_DAC_VCOM_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_MAJOR < 6
#error "These drivers need Linux 6.1 or later"
#endif

#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 13
#define VCOM_NS		IIO_VCOM_CALIBRATOR
#else
#define VCOM_NS		"IIO_VCOM_CALIBRATOR"
#endif

/* The member of struct i2c_driver that takes the client alone */
#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL < 3
#define VCOM_I2C_PROBE	probe_new
#else
#define VCOM_I2C_PROBE	probe
#endif

#endif
