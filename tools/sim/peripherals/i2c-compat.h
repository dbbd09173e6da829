/* SPDX-License-Identifier: GPL-2.0-only */
/* What Linux 5.10 lacks for the board's I2C adapters */

#ifndef __VCOM_SIM_I2C_COMPAT_H
#define __VCOM_SIM_I2C_COMPAT_H

#include <linux/i2c.h>

#include "../socket/socket.h"

#if LINUX_VERSION_MAJOR < 6
/* No test on these kernels removes a bus. */
#define devm_i2c_add_adapter(dev, adapter)	((void)(dev), i2c_add_adapter(adapter))
#endif

#endif
