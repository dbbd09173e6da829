/* SPDX-License-Identifier: GPL-2.0-only */
/* The smallest atomic KMS pipeline that drives a panel */

#ifndef __VCOM_SIM_KMS_H
#define __VCOM_SIM_KMS_H

#include <linux/types.h>

struct device;
struct drm_panel;
struct sim_kms;
struct sim_socket;

struct sim_kms *sim_kms_create(struct device *dev, struct drm_panel *panel,
			       struct sim_socket *socket);
void sim_kms_destroy(struct sim_kms *kms);

int sim_kms_switch(struct sim_kms *kms, bool on);
bool sim_kms_is_lit(struct sim_kms *kms);

/* These take NULL, for a display that has no pipeline yet. */
int sim_kms_suspend(struct sim_kms *kms);
int sim_kms_resume(struct sim_kms *kms);
void sim_kms_shutdown(struct sim_kms *kms);

#endif
