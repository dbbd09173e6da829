// SPDX-License-Identifier: GPL-2.0-only
/* A stand-in for a display controller: it takes a mainline panel through prepare and unprepare. */

#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_panel.h>

static ssize_t prepare_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t len)
{
	struct device_node *np = of_parse_phandle(dev->of_node, "vcom-sim,panel", 0);
	struct drm_panel *panel = of_drm_find_panel(np);
	bool on;

	of_node_put(np);
	if (IS_ERR(panel))
		return -ENODEV;
	if (kstrtobool(buf, &on))
		return -EINVAL;

	if (on)
		drm_panel_prepare(panel);
	else
		drm_panel_unprepare(panel);

	return len;
}
static DEVICE_ATTR_WO(prepare);

static struct attribute *sim_display_attrs[] = { &dev_attr_prepare.attr, NULL };
ATTRIBUTE_GROUPS(sim_display);

static const struct of_device_id sim_display_of_match[] = {
	{ .compatible = "vcom-sim,display" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_display_of_match);

static struct platform_driver sim_display_driver = {
	.driver = {
		.name = "vcom-sim-display",
		.of_match_table = sim_display_of_match,
		.dev_groups = sim_display_groups,
	},
};
module_platform_driver(sim_display_driver);

MODULE_DESCRIPTION("Prepares and unprepares a DRM panel, for the virtual board");
MODULE_LICENSE("GPL");
