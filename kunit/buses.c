// SPDX-License-Identifier: GPL-2.0-only
/* The board's controllers, which clock each transfer into the model's pins */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

#include "board.h"

#define NO_DRIVER	"vcom-kunit-chip"
#define EDGE_NS		700
/* The model expects a refused address as often as i2c-algo-bit sends it. */
#define ADDRESS_TRIES	4

/* The pins of the ADD8502's model, and those of the LM8342's */
enum { SCK, DIN, CS_LD };
enum { SCL, SDA };

static void drive(int pin, bool level)
{
	struct sim_socket *socket = &vcom_board.socket;

	sim_advance(&socket->chip, socket->chip.now + EDGE_NS);
	sim_pins_drive(socket, pin, level ? SIM_HIGH : SIM_LOW);
}

static void spi_clock_out(const u8 *bytes, unsigned int len)
{
	unsigned int bit;

	drive(CS_LD, false);
	for (bit = 0; bit < 8 * len; bit++) {
		drive(DIN, bytes[bit / 8] & BIT(7 - bit % 8));
		drive(SCK, true);
		drive(SCK, false);
	}
	drive(CS_LD, true);
}

static int spi_transfer(struct spi_controller *host, struct spi_message *message)
{
	struct sim_socket *socket = &vcom_board.socket;
	struct spi_transfer *transfer;
	enum sim_fault fault;

	sim_lock(socket);
	fault = sim_call(&socket->chip, "frame");
	if (fault != SIM_FAILS)
		list_for_each_entry(transfer, &message->transfers, transfer_list)
			spi_clock_out(transfer->tx_buf, transfer->len);
	sim_unlock(socket);

	message->status = sim_result(&socket->chip, fault);
	spi_finalize_current_message(host);

	return 0;
}

static struct device *spi_add(struct fwnode_handle *node)
{
	struct spi_board_info info = {
		.modalias = NO_DRIVER,
		.swnode = to_software_node(node),
		.mode = vcom_board.spi_mode,
	};
	struct spi_controller *host = __spi_alloc_controller(vcom_board.socket.dev, 0, false);
	struct spi_device *spi;

	if (!host)
		return NULL;

	host->bus_num = -1;
	host->num_chipselect = 1;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST;
	/* Many controllers have no 16-bit words. */
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->transfer_one_message = spi_transfer;
	if (spi_register_controller(host)) {
		spi_controller_put(host);
		return NULL;
	}

	spi = spi_new_device(host, &info);
	if (!spi) {
		spi_unregister_controller(host);
		return NULL;
	}

	return &spi->dev;
}

static void spi_name_driver(struct device *dev, const char *driver)
{
	strscpy(to_spi_device(dev)->modalias, driver, SPI_NAME_SIZE);
}

static void spi_remove(struct device *dev)
{
	spi_unregister_controller(to_spi_device(dev)->controller);
}

const struct board_bus board_spi = { &spi_bus_type, spi_add, spi_name_driver, spi_remove };

/* Return: the bit on SDA, which the chip may pull low. */
static bool i2c_clock_bit(bool bit)
{
	drive(SDA, bit);
	drive(SCL, true);
	bit = bit && !(vcom_board.socket.chip.pulls_low & BIT(SDA));
	drive(SCL, false);

	return bit;
}

static u8 i2c_clock_byte(u8 byte)
{
	int i;

	for (i = 0; i < 8; i++)
		byte = byte << 1 | i2c_clock_bit(byte & BIT(7));

	return byte;
}

/* Return: whether the chip acknowledged. */
static bool i2c_send_byte(u8 byte)
{
	i2c_clock_byte(byte);

	return !i2c_clock_bit(true);
}

static void i2c_stop(void)
{
	drive(SDA, false);
	drive(SCL, true);
	drive(SDA, true);
}

static bool i2c_send_address(const struct i2c_msg *msg)
{
	int tries;

	for (tries = 0; tries < ADDRESS_TRIES; tries++) {
		drive(SDA, false);
		drive(SCL, false);
		if (i2c_send_byte(i2c_8bit_addr_from_msg(msg)))
			return true;

		i2c_stop();
	}

	return false;
}

static int i2c_clock_message(const struct i2c_msg *msg)
{
	int i, ret = 0;

	if (!i2c_send_address(msg))
		return -ENXIO;

	for (i = 0; i < msg->len && !ret; i++) {
		if (msg->flags & I2C_M_RD) {
			msg->buf[i] = i2c_clock_byte(0xff);
			i2c_clock_bit(i == msg->len - 1);
		} else if (!i2c_send_byte(msg->buf[i])) {
			ret = -EIO;
		}
	}
	i2c_stop();

	return ret;
}

static int i2c_transfer_messages(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_socket *socket = &vcom_board.socket;
	struct sim_chip *chip = &socket->chip;
	int i, faults, ret = 0;

	sim_lock(socket);
	faults = chip->vars[SIM_FAULTS];
	for (i = 0; i < count && !ret; i++)
		ret = i2c_clock_message(&msgs[i]);
	/* The model chooses the transfer that fails, and the adapter gives it its errno. */
	if (chip->vars[SIM_FAULTS] != faults)
		ret = sim_result(chip, SIM_FAILS);
	sim_unlock(socket);

	if (vcom_board.stall_after && !--vcom_board.stall_after)
		msleep(vcom_board.stall_ms);

	return ret ? ret : count;
}

static u32 i2c_functionality(struct i2c_adapter *adapter)
{
	return vcom_board.i2c_functionality;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = i2c_transfer_messages,
	.functionality = i2c_functionality,
};

static struct i2c_adapter i2c_adapter;

static struct device *i2c_add(struct fwnode_handle *node)
{
	struct i2c_board_info info = {
		I2C_BOARD_INFO(NO_DRIVER, 0x4f),
		.swnode = to_software_node(node),
	};
	struct i2c_client *client;

	memset(&i2c_adapter, 0, sizeof(i2c_adapter));
	strscpy(i2c_adapter.name, "vcom-kunit", sizeof(i2c_adapter.name));
	i2c_adapter.algo = &i2c_algorithm;
	i2c_adapter.dev.parent = vcom_board.socket.dev;
	if (i2c_add_adapter(&i2c_adapter))
		return NULL;

	client = i2c_new_client_device(&i2c_adapter, &info);
	if (IS_ERR(client)) {
		i2c_del_adapter(&i2c_adapter);
		return NULL;
	}

	return &client->dev;
}

static void i2c_name_driver(struct device *dev, const char *driver)
{
	strscpy(to_i2c_client(dev)->name, driver, I2C_NAME_SIZE);
}

static void i2c_remove(struct device *dev)
{
	i2c_del_adapter(&i2c_adapter);
}

const struct board_bus board_i2c = { &i2c_bus_type, i2c_add, i2c_name_driver, i2c_remove };

static struct device *platform_add(struct fwnode_handle *node)
{
	struct platform_device *pdev = platform_device_alloc(NO_DRIVER, PLATFORM_DEVID_NONE);

	if (!pdev)
		return NULL;

	if (device_add_software_node(&pdev->dev, to_software_node(node)) ||
	    platform_device_add(pdev)) {
		platform_device_put(pdev);
		return NULL;
	}

	return &pdev->dev;
}

static void platform_name_driver(struct device *dev, const char *driver)
{
	to_platform_device(dev)->name = driver;
}

static void platform_remove(struct device *dev)
{
	device_remove_software_node(dev);
	platform_device_unregister(to_platform_device(dev));
}

const struct board_bus board_platform = {
	&platform_bus_type, platform_add, platform_name_driver, platform_remove,
};
