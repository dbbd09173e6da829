// SPDX-License-Identifier: GPL-2.0-only
/* An nvmem provider with the ADD8502's cell in it */

#include <linux/device.h>
#include <linux/nvmem-consumer.h>
#include <linux/nvmem-provider.h>
#include <linux/string.h>

#include "board.h"

#define MEMORY_NAME	"vcom-kunit-memory"

static struct nvmem_cell_lookup lookup = {
	.nvmem_name = MEMORY_NAME,
	.cell_name = "codes",
	.con_id = "codes",
};

static enum sim_fault call_memory(void)
{
	struct sim_socket *socket = &vcom_board.socket;
	enum sim_fault fault;

	sim_lock(socket);
	fault = sim_call(&socket->chip, "cell");
	sim_unlock(socket);

	return fault;
}

static int read_memory(void *priv, unsigned int offset, void *bytes, size_t len)
{
	memcpy(bytes, vcom_board.memory.bytes + offset, len);

	return sim_result(&vcom_board.socket.chip, call_memory());
}

static int write_memory(void *priv, unsigned int offset, void *bytes, size_t len)
{
	struct board_memory *memory = &vcom_board.memory;
	enum sim_fault fault = call_memory();

	if (fault != SIM_FAILS) {
		memcpy(memory->bytes + offset, bytes, min_t(size_t, len, memory->takes));
		memory->writes++;
	}

	return sim_result(&vcom_board.socket.chip, fault);
}

/* Name a cell in the chip's description. Its memory is blank, and not yet there. */
void board_describe_cell(void)
{
	struct board_memory *memory = &vcom_board.memory;

	board_set_property(PROPERTY_ENTRY_BOOL("nvmem-cells"));
	memory->cell_size = 8;
	memory->takes = INT_MAX;
	memset(memory->bytes, 0xff, sizeof(memory->bytes));
}
EXPORT_SYMBOL_GPL(board_describe_cell);

void board_add_memory(void)
{
	struct board_memory *memory = &vcom_board.memory;
	const struct nvmem_cell_info cell = {
		.name = "codes",
		.offset = BOARD_CELL_OFFSET,
		.bytes = memory->cell_size,
	};
	const struct nvmem_config config = {
		.dev = vcom_board.socket.dev,
		.name = MEMORY_NAME,
		.id = NVMEM_DEVID_NONE,
		.cells = &cell,
		.ncells = 1,
		.read_only = memory->read_only,
		.reg_read = read_memory,
		.reg_write = write_memory,
		.size = sizeof(memory->bytes),
	};
	struct nvmem_device *nvmem = nvmem_register(&config);

	KUNIT_ASSERT_NOT_ERR_OR_NULL(vcom_board.test, nvmem);
	memory->nvmem = nvmem;
}
EXPORT_SYMBOL_GPL(board_add_memory);

void board_add_cell_lookup(void)
{
	lookup.dev_id = dev_name(vcom_board.dev);
	nvmem_add_cell_lookups(&lookup, 1);
}

void board_remove_memory(void)
{
	if (vcom_board.dev)
		nvmem_del_cell_lookups(&lookup, 1);
	if (vcom_board.memory.nvmem)
		nvmem_unregister(vcom_board.memory.nvmem);
}
