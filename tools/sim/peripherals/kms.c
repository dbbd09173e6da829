// SPDX-License-Identifier: GPL-2.0-only
/*
 * The smallest atomic KMS pipeline that drives a panel. Its plane shows no picture. Programs
 * get it as a screen only if its node has vcom-sim,screen.
 */

#include <linux/err.h>
#include <linux/module.h>
#include <linux/property.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_ioctl.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_panel.h>
#include <drm/drm_probe_helper.h>

#include "../socket/socket.h"
#include "kms.h"

#define SIM_MAX_PIXELS	4096

/* Linux 7.2 renamed the set of changes that a commit makes. */
#ifndef SIM_HAS_ATOMIC_COMMIT
#define drm_atomic_commit_alloc		drm_atomic_state_alloc
#define drm_atomic_commit_put		drm_atomic_state_put
#define sim_changes			drm_atomic_state
#else
#define sim_changes			drm_atomic_commit
#endif

/* Linux 5.10 gives a plane only its own old state. */
#ifdef SIM_LINUX_5
#define sim_plane_changes		drm_plane_state
#else
#define sim_plane_changes		sim_changes
#endif

struct sim_kms {
	struct drm_device *drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_panel *panel;
	struct sim_socket *socket;
	bool scanning;
};

static void sim_encoder_enable(struct drm_encoder *encoder)
{
	struct sim_kms *kms = container_of(encoder, struct sim_kms, encoder);

	/* Newer kernels return no result, but a panel whose supply fails leaves its enable low. */
	drm_panel_prepare(kms->panel);
	kms->scanning = kms->socket->panel_enabled;
	if (kms->scanning)
		drm_panel_enable(kms->panel);
}

static void sim_encoder_disable(struct drm_encoder *encoder)
{
	struct sim_kms *kms = container_of(encoder, struct sim_kms, encoder);

	/* Linux 6.1's panel-lvds would disable a supply that it has not enabled. */
	if (!kms->scanning)
		return;

	drm_panel_disable(kms->panel);
	kms->scanning = false;
	drm_panel_unprepare(kms->panel);
}

static int sim_connector_get_modes(struct drm_connector *connector)
{
	struct sim_kms *kms = container_of(connector, struct sim_kms, connector);

	return drm_panel_get_modes(kms->panel, connector);
}

static const struct drm_plane_funcs sim_plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	.reset = drm_atomic_helper_plane_reset,
	.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
};

static void sim_plane_update(struct drm_plane *plane, struct sim_plane_changes *changes)
{
}

static const struct drm_plane_helper_funcs sim_plane_helpers = {
	.atomic_update = sim_plane_update,
};

static const struct drm_crtc_funcs sim_crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
};

static const struct drm_crtc_helper_funcs sim_crtc_helpers;

static const struct drm_encoder_funcs sim_encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static const struct drm_encoder_helper_funcs sim_encoder_helpers = {
	.enable = sim_encoder_enable,
	.disable = sim_encoder_disable,
};

static const struct drm_connector_funcs sim_connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_connector_helper_funcs sim_connector_helpers = {
	.get_modes = sim_connector_get_modes,
};

static const struct drm_mode_config_funcs sim_mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

DEFINE_DRM_GEM_FOPS(sim_drm_fops);

static const struct drm_driver sim_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.fops = &sim_drm_fops,
	/* The kernels that are built here have no screen, and so no memory for its pictures. */
#if IS_ENABLED(CONFIG_DRM_GEM_SHMEM_HELPER)
	DRM_GEM_SHMEM_DRIVER_OPS,
#endif
	.name = "vcom-sim",
	.desc = "A display that only drives its panel",
};

static int sim_kms_add_crtc(struct sim_kms *kms)
{
	static const u32 format = DRM_FORMAT_XRGB8888;
	int ret;

	ret = drm_universal_plane_init(kms->drm, &kms->plane, 0, &sim_plane_funcs, &format, 1, NULL,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;

	drm_plane_helper_add(&kms->plane, &sim_plane_helpers);
	drm_crtc_helper_add(&kms->crtc, &sim_crtc_helpers);

	return drm_crtc_init_with_planes(kms->drm, &kms->crtc, &kms->plane, NULL, &sim_crtc_funcs,
					 NULL);
}

static int sim_kms_add_output(struct sim_kms *kms)
{
	int ret;

	ret = drm_encoder_init(kms->drm, &kms->encoder, &sim_encoder_funcs, DRM_MODE_ENCODER_DPI,
			       NULL);
	if (ret)
		return ret;

	kms->encoder.possible_crtcs = drm_crtc_mask(&kms->crtc);
	drm_encoder_helper_add(&kms->encoder, &sim_encoder_helpers);

	ret = drm_connector_init(kms->drm, &kms->connector, &sim_connector_funcs,
				 DRM_MODE_CONNECTOR_DPI);
	if (ret)
		return ret;

	drm_connector_helper_add(&kms->connector, &sim_connector_helpers);

	return drm_connector_attach_encoder(&kms->connector, &kms->encoder);
}

static int sim_kms_build(struct sim_kms *kms)
{
	struct drm_device *drm = kms->drm;
	int modes, ret;

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.funcs = &sim_mode_config_funcs;
	drm->mode_config.max_width = SIM_MAX_PIXELS;
	drm->mode_config.max_height = SIM_MAX_PIXELS;

	ret = sim_kms_add_crtc(kms);
	if (ret)
		return ret;

	ret = sim_kms_add_output(kms);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);

	mutex_lock(&drm->mode_config.mutex);
	modes = drm_helper_probe_single_connector_modes(&kms->connector, SIM_MAX_PIXELS,
							SIM_MAX_PIXELS);
	mutex_unlock(&drm->mode_config.mutex);

	return modes > 0 ? 0 : -EINVAL;
}

struct sim_kms *sim_kms_create(struct device *dev, struct drm_panel *panel,
			       struct sim_socket *socket)
{
	/* Linux 5.10 does not take a constant driver. */
	struct drm_device *drm = drm_dev_alloc((void *)&sim_drm_driver, dev);
	struct sim_kms *kms;
	int ret;

	if (IS_ERR(drm))
		return ERR_CAST(drm);

	kms = drmm_kzalloc(drm, sizeof(*kms), GFP_KERNEL);
	if (!kms) {
		drm_dev_put(drm);
		return ERR_PTR(-ENOMEM);
	}

	kms->drm = drm;
	kms->panel = panel;
	kms->socket = socket;
	ret = sim_kms_build(kms);
	if (!ret && device_property_read_bool(dev, "vcom-sim,screen"))
		ret = drm_dev_register(drm, 0);
	if (ret) {
		drm_dev_put(drm);
		return ERR_PTR(ret);
	}

	return kms;
}

void sim_kms_destroy(struct sim_kms *kms)
{
	if (kms->drm->registered)
		drm_dev_unregister(kms->drm);
	drm_atomic_helper_shutdown(kms->drm);
	drm_dev_put(kms->drm);
}

/* The mode stays set in a blank, as it does with DPMS. */
static int sim_kms_describe(struct sim_kms *kms, struct sim_changes *changes, bool on)
{
	struct drm_connector_state *connector;
	struct drm_display_mode *mode;
	struct drm_crtc_state *crtc;
	int ret;

	crtc = drm_atomic_get_crtc_state(changes, &kms->crtc);
	if (IS_ERR(crtc))
		return PTR_ERR(crtc);

	crtc->active = on;
	mode = list_first_entry(&kms->connector.modes, struct drm_display_mode, head);
	ret = drm_atomic_set_mode_for_crtc(crtc, mode);
	if (ret)
		return ret;

	connector = drm_atomic_get_connector_state(changes, &kms->connector);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_atomic_set_crtc_for_connector(connector, &kms->crtc);
}

static int sim_kms_commit(struct sim_kms *kms, struct drm_modeset_acquire_ctx *ctx, bool on)
{
	struct sim_changes *changes = drm_atomic_commit_alloc(kms->drm);
	int ret;

	if (!changes)
		return -ENOMEM;

	changes->acquire_ctx = ctx;
	ret = sim_kms_describe(kms, changes, on);
	if (!ret)
		ret = drm_atomic_commit(changes);
	drm_atomic_commit_put(changes);

	return ret;
}

int sim_kms_switch(struct sim_kms *kms, bool on)
{
	struct drm_modeset_acquire_ctx ctx;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(kms->drm, ctx, 0, ret);
	ret = sim_kms_commit(kms, &ctx, on);
	DRM_MODESET_LOCK_ALL_END(kms->drm, ctx, ret);

	return ret;
}

bool sim_kms_is_lit(struct sim_kms *kms)
{
	return kms->scanning && kms->socket->panel_enabled;
}

int sim_kms_suspend(struct sim_kms *kms)
{
	return kms ? drm_mode_config_helper_suspend(kms->drm) : 0;
}

int sim_kms_resume(struct sim_kms *kms)
{
	return kms ? drm_mode_config_helper_resume(kms->drm) : 0;
}

void sim_kms_shutdown(struct sim_kms *kms)
{
	if (kms)
		drm_atomic_helper_shutdown(kms->drm);
}
