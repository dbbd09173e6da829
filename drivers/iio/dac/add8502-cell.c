// SPDX-License-Identifier: GPL-2.0-only
/*
 * ADD8502: a unit's codes, in a cell of the board's own non-volatile memory
 *
 * The provider may switch a regulator, so nothing here calls it under &vcom_power.lock.
 * The cell is held only while it is in use: one that is held outlives an unbound
 * provider, and goes on calling it.
 */

#include <linux/cleanup.h>
#include <linux/crc-itu-t.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/nvmem-consumer.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/stddef.h>
#include <linux/string.h>

#include "add8502.h"

#define ADD8502_RECORD_MAGIC	0x85
#define ADD8502_RECORD_VERSION	1

/**
 * struct add8502_record - the cell's contents, which boot loaders read too
 * @magic: %ADD8502_RECORD_MAGIC
 * @version: %ADD8502_RECORD_VERSION
 * @codes: those of DAC A and DAC B
 * @crc: CRC-16 of the bytes before it, with the polynomial 0x1021, from 0xffff
 */
struct add8502_record {
	u8 magic;
	u8 version;
	__be16 codes[ADD8502_DACS];
	__be16 crc;
};

static struct add8502_record add8502_make_record(u16 a, u16 b)
{
	struct add8502_record record = {
		.magic = ADD8502_RECORD_MAGIC,
		.version = ADD8502_RECORD_VERSION,
		.codes = { cpu_to_be16(a), cpu_to_be16(b) },
	};
	u16 crc = crc_itu_t(0xffff, (u8 *)&record, offsetof(struct add8502_record, crc));

	record.crc = cpu_to_be16(crc);

	return record;
}

static bool add8502_records_equal(const struct add8502_record *a, const struct add8502_record *b)
{
	return !memcmp(a, b, sizeof(*a));
}

/* Return: 0, -EMSGSIZE if the cell is not of a record's size, or the provider's error. */
static int add8502_read_record(struct nvmem_cell *cell, struct add8502_record *record)
{
	void *bytes;
	size_t len;

	bytes = nvmem_cell_read(cell, &len);
	if (IS_ERR(bytes))
		return PTR_ERR(bytes);

	if (len == sizeof(*record))
		memcpy(record, bytes, len);
	kfree(bytes);

	return len == sizeof(*record) ? 0 : -EMSGSIZE;
}

/* If the board has a cell, and that has codes, they replace @codes. */
int add8502_read_cell(struct add8502 *st, u32 codes[ADD8502_DACS])
{
	struct device *dev = &st->spi->dev;
	struct add8502_record record, whole;
	struct nvmem_cell *cell;
	u16 a, b;
	int ret;

	if (!device_property_present(dev, "nvmem-cells"))
		return 0;
	if (!IS_ENABLED(CONFIG_NVMEM)) {
		dev_warn(dev, "the kernel lacks CONFIG_NVMEM: using the initial codes, with no store\n");
		return 0;
	}

	cell = nvmem_cell_get(dev, "codes");
	if (IS_ERR(cell))
		return dev_err_probe(dev, PTR_ERR(cell), "cannot get the nvmem cell codes\n");

	st->has_cell = true;
	ret = add8502_read_record(cell, &record);
	nvmem_cell_put(cell);
	if (ret == -EMSGSIZE)
		return dev_err_probe(dev, -EINVAL, "the nvmem cell codes must be %zu bytes\n",
				     sizeof(record));
	if (ret)
		return dev_err_probe(dev, ret, "cannot read the nvmem cell codes\n");

	a = be16_to_cpu(record.codes[ADD8502_A]);
	b = be16_to_cpu(record.codes[ADD8502_B]);
	whole = add8502_make_record(a, b);
	if (a >= ADD8502_CODES || b >= ADD8502_CODES || !add8502_records_equal(&record, &whole)) {
		dev_info(dev, "the nvmem cell is blank or damaged (%8phN): using the initial codes\n",
			 &record);
		return 0;
	}

	codes[ADD8502_A] = a;
	codes[ADD8502_B] = b;

	return 0;
}

/* Return: 0, or an errno. @outcome then says what is known of the cell, and why. */
static int add8502_write_record(struct nvmem_cell *cell, struct add8502_record *record,
				const char **outcome)
{
	struct add8502_record before, after;
	int ret;

	*outcome = "not stored: the cell cannot be read";
	ret = add8502_read_record(cell, &before);
	if (ret)
		return ret;

	/* An EEPROM wears out. */
	if (add8502_records_equal(&before, record))
		return 0;

	/* The size is right, so the nvmem core means by this error that the cell is read-only. */
	*outcome = "not stored: the cell is read-only";
	ret = nvmem_cell_write(cell, record, sizeof(*record));
	if (ret == -EINVAL)
		return -EROFS;

	*outcome = "store not confirmed: the write or the read back failed";
	if (ret < 0)
		return ret;

	ret = add8502_read_record(cell, &after);
	if (ret)
		return ret;

	/* A protected EEPROM acknowledges a write, and drops it. */
	*outcome = "not stored: the EEPROM is write-protected";
	if (add8502_records_equal(&after, &before))
		return -EROFS;

	*outcome = "store not confirmed: the cell reads back wrong";

	return add8502_records_equal(&after, record) ? 0 : -EIO;
}

static bool add8502_codes_are_on_pins(struct add8502 *st)
{
	const struct add8502_setting *s = &st->setting;

	return st->power.state == VCOM_ON && st->power.phase == VCOM_AWAKE &&
	       s->option[ADD8502_POWER] != ADD8502_FULL_SHUTDOWN &&
	       s->option[ADD8502_INPUT_A] == s->dac[ADD8502_A] &&
	       s->option[ADD8502_INPUT_B] == s->dac[ADD8502_B];
}

int add8502_store(struct add8502 *st)
{
	struct device *dev = &st->spi->dev;
	struct add8502_record record;
	struct nvmem_cell *cell;
	const char *outcome;
	bool on_pins;
	u16 a, b;
	int ret;

	/* Another store, a suspend and a shutdown wait for this one. */
	guard(mutex)(&st->power.switch_lock);

	scoped_guard(mutex, &st->power.lock) {
		on_pins = add8502_codes_are_on_pins(st);
		a = st->setting.option[ADD8502_INPUT_A];
		b = st->setting.option[ADD8502_INPUT_B];
	}
	if (!on_pins) {
		dev_info(dev, "not stored: the chip is powered down, or holds its updates (codes %u and %u)\n",
			 a, b);
		return -EBUSY;
	}

	cell = nvmem_cell_get(dev, "codes");
	if (IS_ERR(cell)) {
		dev_err(dev, "not stored: cannot get the cell (codes %u and %u)\n", a, b);
		return PTR_ERR(cell) == -EPROBE_DEFER ? -ENODEV : PTR_ERR(cell);
	}

	record = add8502_make_record(a, b);
	ret = add8502_write_record(cell, &record, &outcome);
	nvmem_cell_put(cell);
	if (ret)
		dev_err(dev, "%s (codes %u and %u)\n", outcome, a, b);
	else
		dev_info(dev, "stored codes %u and %u\n", a, b);

	return ret;
}
