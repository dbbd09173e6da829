/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the ADD8502's driver share */

#ifndef __IIO_DAC_ADD8502_H
#define __IIO_DAC_ADD8502_H

#include <linux/gpio/consumer.h>
#include <linux/iio/iio.h>
#include <linux/spi/spi.h>

#include "add8502-setting.h"
#include "vcom-gpio.h"
#include "vcom-power.h"

enum add8502_channel {
	ADD8502_CHAN_VP0 = ADD8502_DACS,
	ADD8502_CHAN_VN0 = ADD8502_CHAN_VP0 + ADD8502_LEVELS,
	ADD8502_CHAN_V0 = ADD8502_CHAN_VN0 + ADD8502_LEVELS,
	ADD8502_CHAN_COM = ADD8502_CHAN_V0 + ADD8502_LEVELS,
	ADD8502_CHANNELS,
};

/* In the order in which they rise: COM_M may not exceed VDD by more than 0.3 V. */
enum { ADD8502_VDD, ADD8502_VL, ADD8502_SUPPLY_COM_M };

enum { ADD8502_PSK, ADD8502_CM, ADD8502_REV1, ADD8502_REV2, ADD8502_CV4, ADD8502_LINES };

/* Those that take 0 or 1, and four choices with a list each */
#define ADD8502_ATTRIBUTES	(3 + 4 * 2)

/**
 * struct add8502 - the driver's state
 * @spi: the device
 * @lines: the single control lines
 * @gs: GS1 and GS2, or NULL
 * @has_cell: this unit's codes can be stored in an nvmem cell
 * @taps: the mask's tap points
 * @channels: the IIO channels
 * @ext_info: the attributes that this board's wiring supports
 * @mode_enum: the power-down modes that it offers
 * @com_enum: the sources of COM that it offers, if any
 * @rails_suit: all rails have been seen to suit the chip
 * @power: its power, whose lock guards the chip and the members below
 * @setting: the last accepted setting
 * @synced: no transfer has failed since the whole of @setting was sent
 * @driving: the chip has its rails, and may be out of its full shutdown
 * @message: one frame
 * @transfer: its only transfer
 * @frame: its two bytes
 */
struct add8502 {
	struct spi_device *spi;
	struct vcom_line lines[ADD8502_LINES];
	struct gpio_descs *gs;
	bool has_cell;
	u32 taps[ADD8502_POLARITIES][ADD8502_LEVELS];
	struct iio_chan_spec channels[ADD8502_CHANNELS];
	struct iio_chan_spec_ext_info ext_info[ADD8502_ATTRIBUTES + 1];
	struct iio_enum mode_enum;
	struct iio_enum com_enum;
	bool rails_suit;
	struct vcom_power power;

	struct add8502_setting setting;
	bool synced;
	bool driving;
	struct spi_message message;
	struct spi_transfer transfer;

	__be16 frame __aligned(IIO_DMA_MINALIGN);
};

/* add8502-iio.c */
void add8502_init_enums(struct add8502 *st);
int add8502_com_source(struct add8502 *st, unsigned int item);
int devm_add8502_iio_register(struct iio_dev *indio_dev);

/* add8502-cell.c */
int add8502_read_cell(struct add8502 *st, u32 codes[ADD8502_DACS]);
int add8502_store(struct add8502 *st);

/* add8502-power.c */
extern const struct vcom_power_ops add8502_power_ops;
int add8502_set_option(struct add8502 *st, enum add8502_option option, u16 value);
int add8502_set_powerdown(struct add8502 *st, bool down);

/* add8502-pins.c: under &vcom_power.lock */
int add8502_shut_down(struct add8502 *st);
int add8502_sync(struct add8502 *st, const struct add8502_setting *s);
int add8502_change(struct add8502 *st, enum add8502_option option, u16 value);

#endif
