/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Parts for test boards. A part called x has the node &x, the model &x_socket
 * and rails such as &x_vdd, and is wired with the least that its binding allows.
 */

#include <dt-bindings/gpio/gpio.h>

#define HIGH GPIO_ACTIVE_HIGH
#define LOW GPIO_ACTIVE_LOW
#define OPEN_DRAIN (GPIO_ACTIVE_HIGH | GPIO_OPEN_DRAIN)

/* The lines of a socket, in the order of its model's pins */
#define SCK 0
#define DIN 1
#define CS_LD 2
#define PSK 3
#define GS1 4
#define GS2 5
#define CM 6
#define REV1 7
#define REV2 8
#define CV4 9
#define SPARE 10

#define SCL 0
#define SDA 1
#define WP_N 2

#define CTL 0
#define CE 1
#define OE 2
#define PROG 3

#define SOCKET(x, model, rails) / {					\
	x##_socket: socket-x {						\
		compatible = model;					\
		vcom-sim,name = #x;					\
		gpio-controller;					\
		#gpio-cells = <2>;					\
		x##_vdd: vdd { };					\
		rails							\
	};								\
};

#define ADD8502_SOCKET(x) \
	SOCKET(x, "vcom-sim,add8502", x##_vl: vl { }; x##_com_m: com_m { };)
#define LM8342_SOCKET(x) SOCKET(x, "vcom-sim,lm8342", x##_avdd: avdd { };)
#define ISL24202_SOCKET(x) SOCKET(x, "vcom-sim,isl24202", x##_avdd: avdd { };)

#define SPI_BUS(x) / {							\
	x##_bus: spi-x {						\
		compatible = "spi-gpio";				\
		#address-cells = <1>;					\
		#size-cells = <0>;					\
		sck-gpios = <&x##_socket SCK HIGH>;			\
		mosi-gpios = <&x##_socket DIN HIGH>;			\
		cs-gpios = <&x##_socket CS_LD LOW>;			\
		num-chipselects = <1>;					\
	};								\
};

#define I2C_BUS(x) / {							\
	x##_bus: i2c-x {						\
		compatible = "i2c-gpio";				\
		#address-cells = <1>;					\
		#size-cells = <0>;					\
		scl-gpios = <&x##_socket SCL OPEN_DRAIN>;		\
		sda-gpios = <&x##_socket SDA OPEN_DRAIN>;		\
		i2c-gpio,delay-us = <2>;				\
	};								\
};

#define ADD8502_ON(bus, cs, x) &bus {					\
	x: dac@cs {							\
		compatible = "adi,add8502";				\
		reg = <cs>;						\
		label = #x;						\
		spi-max-frequency = <10000000>;				\
		vdd-supply = <&x##_vdd>;				\
		vl-supply = <&x##_vl>;					\
		#io-channel-cells = <1>;				\
	};								\
};

#define ADD8502(x) ADD8502_SOCKET(x) SPI_BUS(x) ADD8502_ON(x##_bus, 0, x)

/* Behind a controller that has only 8-bit words, and that can fail */
#define ADD8502_RELAYED(x) ADD8502_SOCKET(x) SPI_BUS(x) &x##_bus {	\
	x##_relay: spi@0 {						\
		compatible = "vcom-sim,spi-relay";			\
		reg = <0>;						\
		spi-max-frequency = <10000000>;				\
		#address-cells = <1>;					\
		#size-cells = <0>;					\
		vcom-sim,socket = <&x##_socket>;			\
	};								\
}; ADD8502_ON(x##_relay, 0, x)

/* @active is the flag of a line without an inverter, @inactive the other. */
#define ADD8502_WIRING(x, active, inactive) &x {			\
	com-m-supply = <&x##_com_m>;					\
	powerdown-gpios = <&x##_socket PSK inactive>;			\
	gs-gpios = <&x##_socket GS1 active>, <&x##_socket GS2 active>;	\
	cm-gpios = <&x##_socket CM active>;				\
	rev1-gpios = <&x##_socket REV1 active>;				\
	rev2-gpios = <&x##_socket REV2 active>;				\
	cv4-gpios = <&x##_socket CV4 active>;				\
};

#define LM8342_ON(bus, x) &bus {					\
	x: dac@4f {							\
		compatible = "ti,lm8342";				\
		reg = <0x4f>;						\
		label = #x;						\
		vdd-supply = <&x##_vdd>;				\
		avdd-supply = <&x##_avdd>;				\
		ti,rset-ohms = <10000>;					\
		#io-channel-cells = <1>;				\
	};								\
};

#define LM8342(x) LM8342_SOCKET(x) I2C_BUS(x) LM8342_ON(x##_bus, x)

#define LM8342_WIRED(x) LM8342(x) &x {					\
	ti,r1-ohms = <47100>;						\
	ti,r2-ohms = <61500>;						\
	wp-gpios = <&x##_socket WP_N LOW>;				\
};

#define ISL24202(x) ISL24202_SOCKET(x) / {				\
	x: dac-x {							\
		compatible = "isil,isl24202";				\
		label = #x;						\
		vdd-supply = <&x##_vdd>;				\
		avdd-supply = <&x##_avdd>;				\
		isil,rset-ohms = <7500>;				\
		ctl-gpios = <&x##_socket CTL HIGH>;			\
		enable-gpios = <&x##_socket CE HIGH>;			\
		#io-channel-cells = <1>;				\
	};								\
};

#define ISL24202_WIRED(x) ISL24202(x) &x {				\
	isil,r1-ohms = <35400>;						\
	isil,r2-ohms = <46400>;						\
	program-gpios = <&x##_socket PROG HIGH>;			\
};

/* No filter on CTL, and a shorter rest to match */
#define BARE_CTL(x, rest) &x { isil,ctl-settle-us = <rest>; };		\
	&x##_socket { vcom-sim,filter-pf = <0>; };

#define VCOM(x, lowest, highest) &x {					\
	x##_vcom: vcom {						\
		regulator-name = #x;					\
		regulator-min-microvolt = <lowest>;			\
		regulator-max-microvolt = <highest>;			\
	};								\
};

#define CONSUMER(name, x, level) / {					\
	name: name {							\
		compatible = "vcom-sim,consumer";			\
		io-channels = <&x 0>, <&x level>;			\
		io-channel-names = "code", "level";			\
	};								\
};

#define PANEL(name, x) CONSUMER(name, x, 1) &name { vcom-supply = <&x##_vcom>; };
