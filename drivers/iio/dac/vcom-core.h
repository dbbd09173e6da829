/* SPDX-License-Identifier: GPL-2.0-only */
/* What the VCOM library's own files share */

#ifndef __IIO_DAC_VCOM_CORE_H
#define __IIO_DAC_VCOM_CORE_H

#include "vcom-calibrator.h"

int vcom_avdd_event(struct notifier_block *nb, unsigned long event, void *data);
int vcom_get_code(struct vcom *vcom);
int vcom_get_uV(struct vcom *vcom);
int vcom_store(struct vcom *vcom);

int devm_vcom_power_on(struct vcom *vcom);
int vcom_set_powerdown(struct vcom *vcom, bool down);
void vcom_sync_power_later(struct vcom *vcom);
int vcom_set_claimed(struct vcom *vcom, bool claimed);

int vcom_read_limits(struct vcom *vcom, struct fwnode_handle *node);
int devm_vcom_regulator_register(struct vcom *vcom, struct fwnode_handle *node);

int devm_vcom_iio_register(struct vcom *vcom);

#endif
