// SPDX-License-Identifier: GPL-2.0-only
/*
 * ADCs with a photodiode that faces the panel, for mainline's drivers to read.
 * They are modelled by the transfer: a bit-banged bus is too slow for them.
 *
 * vcom-sim,spi-adcs  an AD7476 on chip select 0, and an MCP3201 on 1
 * vcom-sim,i2c-adcs  an ADS1015 at 0x48 and an ADS1115 at 0x49, with the diode on AIN2
 */

#include <linux/bitfield.h>
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "panel.h"

#define ADS_ADDRESS	0x48
#define ADS_MUX		GENMASK(14, 12)
#define ADS_RATE	GENMASK(7, 5)
#define ADS_MUX_AIN0	4
#define ADS_MUX_AIN2	6
/* A read this near the end of a conversion may come before or after it, as the CPU is busy. */
#define ADS_EDGE_NS	5000

enum { ADS_CONVERSION, ADS_CONFIG, ADS_REGISTERS = 4 };

struct sim_ads {
	u8 pointer;
	u16 registers[ADS_REGISTERS];
	u64 conversion;		/* when the last one ended, on the chip's clock */
	u64 lead_ns;		/* of that clock over the kernel's */
};

struct sim_i2c_adcs {
	struct i2c_adapter adapter;
	struct sim_panel *panel;
	struct sim_ads chips[2];
};

static void sim_adc_wait(struct sim_panel *panel)
{
	u32 us = panel->settings[PANEL_ADC_US];

	if (us)
		usleep_range(us, us + 1);
}

static int sim_spi_adc_message(struct spi_controller *host, struct spi_message *message)
{
	struct sim_panel *panel = *(struct sim_panel **)spi_controller_get_devdata(host);
	u16 word = sim_panel_light(panel, sim_panel_arm(panel), ktime_get_ns()) >> 2;
	u32 busy = panel->settings[PANEL_ADC_BUSY];
	struct spi_transfer *transfer;

	/* Three zeros are clocked in before the data. The MCP3201 sends B1 again at the end. */
	word <<= 1;
	if (of_device_is_compatible(message->spi->dev.of_node, "microchip,mcp3201"))
		word |= word >> 2 & 1;

	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		__be16 wire = cpu_to_be16(word);

		if (transfer->rx_buf)
			memcpy(transfer->rx_buf, &wire, min_t(size_t, transfer->len, sizeof(wire)));
	}

	sim_adc_wait(panel);
	message->status = busy && ++panel->adc_reads % busy == 0 ? -EAGAIN : 0;
	spi_finalize_current_message(host);

	return 0;
}

static int sim_spi_adcs_register(struct device *dev, struct sim_panel *panel)
{
	struct spi_controller *host = __devm_spi_alloc_controller(dev, sizeof(panel), false);

	if (!host)
		return -ENOMEM;

	*(struct sim_panel **)spi_controller_get_devdata(host) = panel;
	host->dev.of_node = dev->of_node;
	host->bus_num = -1;
	host->num_chipselect = 2;
	host->transfer_one_message = sim_spi_adc_message;

	return devm_spi_register_controller(dev, host);
}

/*
 * A real oscillator drifts. An exact one could keep every read of a trigger at the same rate on
 * the edge of a conversion, and half would repeat. So the chip's clock slips past such a read.
 */
static u64 sim_ads_last_conversion(struct sim_ads *ads, u32 period_ns)
{
	u64 now = ktime_get_ns();
	u32 phase_ns;

	div_u64_rem(now + ads->lead_ns, period_ns, &phase_ns);
	if (phase_ns < ADS_EDGE_NS || phase_ns > period_ns - ADS_EDGE_NS)
		ads->lead_ns += 2 * ADS_EDGE_NS;

	return div_u64(now + ads->lead_ns, period_ns) * period_ns;
}

/* It converts at its own rate, however often it is read. */
static void sim_ads_convert(struct sim_panel *panel, struct sim_ads *ads, bool fine)
{
	static const u16 rates[2][8] = {
		{ 128, 250, 490, 920, 1600, 2400, 3300, 3300 },
		{ 8, 16, 32, 64, 128, 250, 475, 860 },
	};
	u16 config = ads->registers[ADS_CONFIG], *result = &ads->registers[ADS_CONVERSION];
	u32 period_ns = NSEC_PER_SEC / rates[fine][FIELD_GET(ADS_RATE, config)];
	u64 conversion = sim_ads_last_conversion(ads, period_ns);

	if (conversion == ads->conversion)
		return;

	ads->conversion = conversion;
	/* AIN0 watches a rail, which is brighter than the diode. */
	*result = FIELD_GET(ADS_MUX, config) == ADS_MUX_AIN0 ? 26400 : 0;
	if (FIELD_GET(ADS_MUX, config) == ADS_MUX_AIN2)
		*result = sim_panel_light(panel, sim_panel_arm(panel),
					  conversion - ads->lead_ns) << 1;
	if (!fine)
		*result &= 0xfff0;
}

static int sim_ads_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int num)
{
	struct sim_i2c_adcs *adcs = container_of(adapter, struct sim_i2c_adcs, adapter);
	unsigned int index = msgs->addr - ADS_ADDRESS;
	struct sim_ads *ads;
	struct i2c_msg *msg;

	if (index >= ARRAY_SIZE(adcs->chips))
		return -ENXIO;

	ads = &adcs->chips[index];
	for (msg = msgs; msg < msgs + num; msg++) {
		if (msg->flags & I2C_M_RD && msg->len == 2) {
			sim_ads_convert(adcs->panel, ads, index);
			msg->buf[0] = ads->registers[ads->pointer] >> 8;
			msg->buf[1] = ads->registers[ads->pointer];
		} else if (!(msg->flags & I2C_M_RD) && msg->len) {
			ads->pointer = msg->buf[0] % ADS_REGISTERS;
			if (msg->len == 3)
				ads->registers[ads->pointer] = msg->buf[1] << 8 | msg->buf[2];
		}
	}
	sim_adc_wait(adcs->panel);

	return num;
}

static u32 sim_ads_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C;
}

static const struct i2c_algorithm sim_ads_bus = {
	.master_xfer = sim_ads_transfer,
	.functionality = sim_ads_functionality,
};

static int sim_adcs_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_panel *panel = sim_panel_get(dev);
	struct sim_i2c_adcs *adcs;

	if (IS_ERR(panel))
		return PTR_ERR(panel);
	if (!device_get_match_data(dev))
		return sim_spi_adcs_register(dev, panel);

	adcs = devm_kzalloc(dev, sizeof(*adcs), GFP_KERNEL);
	if (!adcs)
		return -ENOMEM;

	adcs->panel = panel;
	adcs->chips[0].registers[ADS_CONFIG] = 0x8583;
	adcs->chips[1].registers[ADS_CONFIG] = 0x8583;
	adcs->adapter.algo = &sim_ads_bus;
	adcs->adapter.dev.parent = dev;
	adcs->adapter.dev.of_node = dev->of_node;
	strscpy(adcs->adapter.name, "adcs", sizeof(adcs->adapter.name));

	return devm_i2c_add_adapter(dev, &adcs->adapter);
}

static const struct of_device_id sim_adcs_of_match[] = {
	{ .compatible = "vcom-sim,i2c-adcs", .data = &sim_ads_bus },
	{ .compatible = "vcom-sim,spi-adcs" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_adcs_of_match);

static struct platform_driver sim_adcs_driver = {
	.driver = { .name = "vcom-sim-adcs", .of_match_table = sim_adcs_of_match },
	.probe = sim_adcs_probe,
};
module_platform_driver(sim_adcs_driver);

MODULE_DESCRIPTION("Models of the AD7476, MCP3201, ADS1015 and ADS1115");
MODULE_LICENSE("GPL");
