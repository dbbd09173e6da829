# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/iio/dac/isil,isl24202.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Intersil ISL24202 VCOM calibrator

maintainers:
  - lcd-vcom project <lcd-vcom@example.invalid>

description:
  An 8-bit current sink with EEPROM, stepped up and down through one tri-state
  pin. On the tap of a divider it trims an LCD's common voltage. If the rails
  and resistors are unknown, leave them all out.

properties:
  compatible:
    const: isil,isl24202

  label: true

  vdd-supply:
    description: Logic supply, 2.25 V to 3.6 V. It comes up first.

  avdd-supply:
    description: Analog supply and reference, 4.5 V to 19 V.

  ctl-gpios:
    description:
      CTL. The line is driven high or low, and floats for the mid level, so
      it must have no pull resistor.
    maxItems: 1

  ctl-enable-gpios:
    description:
      The enable of a tri-state buffer in front of CTL. ctl-gpios is then the
      buffer's input, and stays an output.
    maxItems: 1

  enable-gpios:
    description: CE.
    maxItems: 1

  program-gpios:
    description: Closes the switch that puts 4.9 V or more on CTL.
    maxItems: 1

  isil,ctl-settle-us:
    description:
      The delay after each pulse, in which CTL returns to the mid level.
      The default suits the datasheet's 10 nF filter.
    minimum: 10
    maximum: 100000
    default: 3000

  isil,rset-ohms:
    description: RSET, from SET to ground.
    minimum: 1
    maximum: 10000000

  isil,r1-ohms:
    description: The divider's upper resistor, from AVDD to OUT.
    minimum: 1
    maximum: 10000000

  isil,r2-ohms:
    description: The divider's lower resistor, from OUT to ground.
    minimum: 1
    maximum: 10000000

  isil,start-powered-down:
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
  - ctl-gpios
  - enable-gpios

dependencies:
  avdd-supply: [ 'isil,rset-ohms' ]
  isil,rset-ohms: [ avdd-supply ]
  isil,r1-ohms: [ 'isil,r2-ohms', 'isil,rset-ohms' ]
  isil,r2-ohms: [ 'isil,r1-ohms' ]
  regulators: [ 'isil,r1-ohms' ]
  vcom: [ 'isil,r1-ohms' ]

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    dac {
        compatible = "isil,isl24202";
        vdd-supply = <&reg_3v3>;
        avdd-supply = <&reg_15v>;
        ctl-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        ctl-enable-gpios = <&gpio 26 GPIO_ACTIVE_HIGH>;
        enable-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        program-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
        isil,rset-ohms = <7500>;
        isil,r1-ohms = <35400>;
        isil,r2-ohms = <46400>;
        isil,ctl-settle-us = <3000>;

        vcom {
            regulator-min-microvolt = <7000000>;
            regulator-max-microvolt = <8000000>;
        };
    };
