// SPDX-License-Identifier: GPL-2.0-only
/* Describing the board, building it, binding its driver and taking it apart */

#include <linux/device.h>
#include <linux/i2c.h>
#include <linux/string.h>

#include "board.h"

#define BOARD_NAME	"vcom-kunit"
#define REGULATOR_NAME	"vcom-kunit-output"

struct board vcom_board;
EXPORT_SYMBOL_GPL(vcom_board);

/* What the kernel refers to for as long as the board stands */
static struct {
	struct property_entry vcom_properties[5];
	struct property_entry sleep_properties[2];
	struct software_node chip, vcom, sleep;
	struct {
		char property[16];
		struct property_entry properties[3];
		struct software_node node;
		struct software_node_ref_args reference;
	} rails[SIM_MAX_RAILS];
	const struct software_node *nodes[3 + SIM_MAX_RAILS + 1];
	struct regulator_consumer_supply consumers[SIM_MAX_RAILS];
	struct gpiod_lookup_table *lookup;
} built;

void board_start(struct kunit *test, const struct board_design *design)
{
	struct sim_socket *socket = &vcom_board.socket;
	struct device *root = root_device_register(BOARD_NAME);
	int i;

	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, root);

	memset(&built, 0, sizeof(built));
	memset(&vcom_board, 0, sizeof(vcom_board));
	vcom_board.test = test;
	vcom_board.design = *design;
	vcom_board.i2c_functionality = I2C_FUNC_I2C;
	for (i = 0; i < SIM_MAX_RAILS; i++)
		vcom_board.rails[i].constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS;

	socket->dev = root;
	socket->chip.model = design->model;
	socket->chip.name = BOARD_NAME;
	memset(socket->lines, SIM_RELEASED, sizeof(socket->lines));
	/* The root has no driver, whose unbinding would release the lines and the rails. */
	KUNIT_ASSERT_NOT_NULL(test, devres_open_group(root, socket, GFP_KERNEL));

	board_command(design->model == &sim_isl24202 ? "reset filter_pf=0" : "reset");
	board_forget_log();
}
EXPORT_SYMBOL_GPL(board_start);

/* Return: the entry of that name, or else the first free one. */
static struct property_entry *find_property(const char *name)
{
	struct property_entry *entry = vcom_board.design.properties;

	while (entry->name && strcmp(entry->name, name))
		entry++;

	return entry;
}

void board_set_property(struct property_entry property)
{
	*find_property(property.name) = property;
}
EXPORT_SYMBOL_GPL(board_set_property);

/* Take a property out of the description. It may be one that names GPIOs. */
void board_remove(const char *property)
{
	struct property_entry *entry;
	struct board_line *line;
	size_t len;

	for (entry = find_property(property); entry->name; entry++)
		entry[0] = entry[1];

	for (line = vcom_board.design.lines; line < vcom_board.design.lines + BOARD_LINES; line++) {
		len = line->function ? str_has_prefix(property, line->function) : 0;
		if (len && !strcmp(property + len, "-gpios"))
			line->function = NULL;
	}
}
EXPORT_SYMBOL_GPL(board_remove);

void board_add_line(const char *function, const char *pin)
{
	vcom_board.design.lines[BOARD_LINES - 1] = (struct board_line) { function, pin };
}
EXPORT_SYMBOL_GPL(board_add_line);

/* Add a vcom node. A limit of 0 is left out of it. */
void board_set_limits(u32 min_uV, u32 max_uV)
{
	vcom_board.has_vcom_node = true;
	vcom_board.min_uv = min_uV;
	vcom_board.max_uv = max_uV;
}
EXPORT_SYMBOL_GPL(board_set_limits);

void board_keep_rails_on(void)
{
	int i;

	for (i = 0; i < SIM_MAX_RAILS; i++)
		vcom_board.rails[i].constraints.always_on = true;
}
EXPORT_SYMBOL_GPL(board_keep_rails_on);

static void describe_vcom(void)
{
	const char *name = vcom_board.design.model == &sim_add8502 ? "grayscale" : "vcom";
	struct property_entry *entry = built.vcom_properties;

	*entry++ = PROPERTY_ENTRY_STRING("regulator-name", REGULATOR_NAME);
	if (vcom_board.min_uv)
		*entry++ = PROPERTY_ENTRY_U32("regulator-min-microvolt", vcom_board.min_uv);
	if (vcom_board.max_uv)
		*entry++ = PROPERTY_ENTRY_U32("regulator-max-microvolt", vcom_board.max_uv);
	if (vcom_board.vcom_flag)
		*entry = PROPERTY_ENTRY_BOOL(vcom_board.vcom_flag);
	built.vcom = (struct software_node) { name, &built.chip, built.vcom_properties };

	built.sleep_properties[0] = PROPERTY_ENTRY_BOOL("regulator-on-in-suspend");
	built.sleep = (struct software_node) {
		"regulator-state-mem", &built.vcom, built.sleep_properties,
	};
}

/* Say of a rail what a device tree would, and let the chip's property refer to that. */
static const struct software_node *describe_rail(int i)
{
	struct regulation_constraints *constraints = &vcom_board.rails[i].constraints;
	typeof(built.rails[i]) *rail = &built.rails[i];
	struct property_entry *entry = rail->properties;

	if (constraints->always_on)
		*entry++ = PROPERTY_ENTRY_BOOL("regulator-always-on");
	*entry = PROPERTY_ENTRY_U32("regulator-microvolt-offset", constraints->uV_offset);

	snprintf(rail->property, sizeof(rail->property), "%s-supply",
		 vcom_board.design.supplies[i]);
	rail->node = (struct software_node) { rail->property, NULL, rail->properties };
	rail->reference = SOFTWARE_NODE_REFERENCE(&rail->node);
	entry = find_property(rail->property);
	if (entry->name)
		*entry = PROPERTY_ENTRY_REF_ARRAY_LEN(rail->property, &rail->reference, 1);

	return &rail->node;
}

static void add_device(struct kunit *test)
{
	const struct board_design *design = &vcom_board.design;
	const struct software_node **node = built.nodes;
	int i;

	built.chip = (struct software_node) { BOARD_NAME, NULL, design->properties };
	*node++ = &built.chip;
	describe_vcom();
	if (vcom_board.has_vcom_node)
		*node++ = &built.vcom;
	if (vcom_board.on_in_suspend)
		*node++ = &built.sleep;
	for (i = 0; i < SIM_MAX_RAILS && design->supplies[i]; i++)
		node[i] = describe_rail(i);
	KUNIT_ASSERT_EQ(test, software_node_register_node_group(built.nodes), 0);
	/* From Linux 7.3 on, the probe would wait for a device of each rail's node. */
	for (; *node; node++)
		fwnode_dev_initialized(software_node_fwnode(*node), true);

	vcom_board.dev = design->bus->add(software_node_fwnode(&built.chip));
	KUNIT_ASSERT_NOT_NULL(test, vcom_board.dev);
	design->bus->name_driver(vcom_board.dev, design->driver);
}

static void add_lines(struct kunit *test)
{
	const struct board_line *line, *lines = vcom_board.design.lines;
	struct gpiod_lookup *entry;
	int pin, index = 0;

	KUNIT_ASSERT_EQ(test, sim_pins_register(&vcom_board.socket), 0);

	built.lookup = kzalloc(struct_size(built.lookup, table, BOARD_LINES + 1), GFP_KERNEL);
	KUNIT_ASSERT_NOT_NULL(test, built.lookup);
	built.lookup->dev_id = dev_name(vcom_board.dev);

	entry = built.lookup->table;
	for (line = lines; line < lines + BOARD_LINES; line++) {
		if (!line->function)
			continue;

		pin = sim_find_pin(&vcom_board.socket.chip, line->pin);
		/* Only GS has more than one line. */
		*entry++ = GPIO_LOOKUP_IDX(BOARD_NAME, pin, line->function,
					   strcmp(line->function, "gs") ? 0 : index++,
					   line->active_low ? GPIO_ACTIVE_LOW : GPIO_ACTIVE_HIGH);
	}
	gpiod_add_lookup_table(built.lookup);
}

static void add_rails(struct kunit *test)
{
	const char * const *supplies = vcom_board.design.supplies;
	int i;

	for (i = 0; i < SIM_MAX_RAILS && supplies[i]; i++) {
		built.consumers[i].supply = supplies[i];
		built.consumers[i].dev_name = dev_name(vcom_board.dev);
		vcom_board.rails[i].consumer_supplies = &built.consumers[i];
		vcom_board.rails[i].num_consumer_supplies = 1;
		vcom_board.socket.rails[i].init = &vcom_board.rails[i];
	}

	KUNIT_ASSERT_EQ(test, sim_rails_register(&vcom_board.socket), 0);
}

/* Return: the result of the driver's probe. The first call builds the board. */
int board_bind(void)
{
	const struct board_design *design = &vcom_board.design;
	struct kunit *test = vcom_board.test;
	struct device_driver *driver;
	struct regulator *panel;
	int ret;

	/* Linux 6.1 does not take a constant bus. */
	driver = driver_find(design->driver, (void *)design->bus->type);
	KUNIT_ASSERT_NOT_NULL_MSG(test, driver, "the module %s is not loaded", design->driver);

	if (!vcom_board.dev) {
		add_device(test);
		add_lines(test);
		add_rails(test);
		board_add_cell_lookup();
	}

	ret = device_driver_attach(driver, vcom_board.dev);
	if (ret || !vcom_board.has_vcom_node)
		return ret;

	panel = regulator_get_optional(vcom_board.socket.dev, REGULATOR_NAME);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, panel);
	vcom_board.panel = panel;

	return 0;
}
EXPORT_SYMBOL_GPL(board_bind);

void board_unbind(void)
{
	vcom_board.socket.asleep = false;
	if (vcom_board.panel_enabled)
		KUNIT_EXPECT_EQ(vcom_board.test, board_disable_panel(), 0);
	regulator_put(vcom_board.panel);
	vcom_board.panel = NULL;

	device_release_driver(vcom_board.dev);
}
EXPORT_SYMBOL_GPL(board_unbind);

/* How the regulator core's private struct regulator begins */
struct handle {
	struct device *dev;
	struct list_head list;
};

/* Release what an unbound driver had to keep, or the rails could never be removed. */
void board_take_back_rails(void)
{
	struct handle *handle, *next;
	struct regulator_dev *rdev;
	int i;

	for (i = SIM_MAX_RAILS - 1; i >= 0; i--) {
		rdev = vcom_board.socket.rails[i].rdev;
		if (!rdev)
			continue;

		list_for_each_entry_safe(handle, next, &rdev->consumer_list, list) {
			if (handle->dev != vcom_board.dev)
				continue;

			KUNIT_EXPECT_EQ(vcom_board.test, regulator_disable((void *)handle), 0);
			regulator_put((void *)handle);
			put_device(vcom_board.dev);
		}
	}
}
EXPORT_SYMBOL_GPL(board_take_back_rails);

static void expect_rails_released(struct kunit *test)
{
	int i;

	for (i = 0; i < SIM_MAX_RAILS; i++)
		KUNIT_EXPECT_EQ_MSG(test, vcom_board.socket.rails[i].enabled,
				    (bool)vcom_board.rails[i].constraints.always_on &&
				    vcom_board.socket.rails[i].rdev,
				    "rail %d after unbind", i);
}

/* No case may breach a datasheet, or leave a rail on. */
void board_exit(struct kunit *test)
{
	struct sim_socket *socket = &vcom_board.socket;

	if (!socket->dev)
		return;

	board_command("fail_on=");
	if (vcom_board.dev)
		board_unbind();
	board_remove_memory();
	if (vcom_board.dev) {
		expect_rails_released(test);
		gpiod_remove_lookup_table(built.lookup);
		kfree(built.lookup);
		vcom_board.design.bus->remove(vcom_board.dev);
	}
	if (!board_model("expect_breach"))
		KUNIT_EXPECT_EQ(test, board_model("breaches"), 0);

	software_node_unregister_node_group(built.nodes);
	devres_release_group(socket->dev, socket);
	root_device_unregister(socket->dev);
	socket->dev = NULL;
}
EXPORT_SYMBOL_GPL(board_exit);

MODULE_DESCRIPTION("A board for the KUnit tests of the ADD8502, LM8342 and ISL24202");
MODULE_LICENSE("GPL");
MODULE_SOFTDEP("pre: add8502 isl24202 lm8342");
