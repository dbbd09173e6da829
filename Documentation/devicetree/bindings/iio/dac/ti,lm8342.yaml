# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/iio/dac/ti,lm8342.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Texas Instruments LM8342 VCOM calibrator

maintainers:
  - lcd-vcom project <lcd-vcom@example.invalid>

description:
  A 7-bit current sink with EEPROM, set over I2C at up to 400 kHz. On the tap
  of a divider it trims an LCD's common voltage. If the rails and
  resistors are unknown, leave them all out.

properties:
  compatible:
    const: ti,lm8342

  reg:
    const: 0x4f

  label: true

  vdd-supply:
    description: Logic supply, 2.25 V to 3.6 V. It comes up first.

  avdd-supply:
    description: Analog supply and reference, 4.5 V to 18 V.

  wp-gpios:
    description: WP_N, normally active low. Asserting it protects the EEPROM.
    maxItems: 1

  ti,rset-ohms:
    description: RSET, from SET to ground.
    minimum: 1
    maximum: 10000000

  ti,r1-ohms:
    description: The divider's upper resistor, from AVDD to OUT.
    minimum: 1
    maximum: 10000000

  ti,r2-ohms:
    description: The divider's lower resistor, from OUT to ground.
    minimum: 1
    maximum: 10000000

  ti,start-powered-down:
    description:
      The panel's rails must stay off until the panel is prepared, so the
      supplies and the chip are left alone until VCOM is first enabled.
      regulator-boot-on and regulator-always-on in the vcom node overrule this.
    type: boolean

  '#io-channel-cells':
    description: Channel 0 is the sink current, and channel 1 is VCOM.
    const: 1

  vcom:
    description:
      The divider's tap as a regulator. Its limits are those that the panel
      tolerates, and equal limits select the nearest code.
    type: object
    $ref: /schemas/regulator/regulator.yaml#
    unevaluatedProperties: false

  regulators:
    description: The same, in the form that PMICs use.
    type: object
    additionalProperties: false
    properties:
      vcom:
        type: object
        $ref: /schemas/regulator/regulator.yaml#
        unevaluatedProperties: false

required:
  - compatible
  - reg

dependencies:
  avdd-supply: [ 'ti,rset-ohms' ]
  ti,rset-ohms: [ avdd-supply ]
  ti,r1-ohms: [ 'ti,r2-ohms', 'ti,rset-ohms' ]
  ti,r2-ohms: [ 'ti,r1-ohms' ]
  regulators: [ 'ti,r1-ohms' ]
  vcom: [ 'ti,r1-ohms' ]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        dac@4f {
            compatible = "ti,lm8342";
            reg = <0x4f>;
            vdd-supply = <&reg_3v3>;
            avdd-supply = <&reg_15v>;
            wp-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            ti,rset-ohms = <10000>;
            ti,r1-ohms = <47100>;
            ti,r2-ohms = <61500>;

            vcom {
                regulator-min-microvolt = <7000000>;
                regulator-max-microvolt = <8000000>;
            };
        };
    };
