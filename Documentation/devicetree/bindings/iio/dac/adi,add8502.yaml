# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/iio/dac/adi,add8502.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Analog Devices ADD8502 LCD grayscale generator

maintainers:
  - lcd-vcom project <lcd-vcom@example.invalid>

description:
  Two 10-bit DACs set the ends of a resistor string, whose mask-programmed taps
  feed five outputs. A switch drives the panel's common electrode. Leave out
  the lines that are tied to a level, or that the timing controller drives.

properties:
  compatible:
    const: adi,add8502

  reg:
    maxItems: 1

  label: true

  spi-max-frequency:
    maximum: 10000000

  vdd-supply:
    description: Analog supply and the DACs' reference, 4.5 V to 5.5 V.

  vl-supply:
    description: Logic supply, 2.3 V to 5.5 V.

  com-m-supply:
    description:
      The level on COM_M, 2.5 V to 3.5 V. It must not be on while VDD is off.

  powerdown-gpios:
    description: /PSK, normally active low. Asserting it shuts the chip down.
    maxItems: 1

  gs-gpios:
    description:
      GS1 and GS2. With both asserted, V1 to V3 float. Give one line if it
      drives both pins, or if the other pin is tied high.
    minItems: 1
    maxItems: 2

  cm-gpios:
    description: CM. Asserting it makes COM follow REV1 instead of COM_M.
    maxItems: 1

  rev1-gpios:
    description:
      REV1. While CM is asserted, it switches COM to VDD (asserted) or ground.
      Without cm-gpios, CM must be tied high.
    maxItems: 1

  rev2-gpios:
    description: REV2. Asserting it selects the positive taps.
    maxItems: 1

  cv4-gpios:
    description: CV4. Asserting it connects V4 to its buffer instead of COM.
    maxItems: 1

  adi,tap-points-positive:
    description: The mask's taps VP0 to VP4. The default is the -000 mask.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 5
    maxItems: 5
    items:
      maximum: 512
    default: [450, 271, 203, 137, 3]

  adi,tap-points-negative:
    description: The mask's taps VN0 to VN4. The default is the -000 mask.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 5
    maxItems: 5
    items:
      maximum: 512
    default: [31, 215, 290, 367, 509]

  adi,initial-codes:
    description:
      The codes of DAC A and DAC B that suit the panel, unless the nvmem cell
      holds those of this unit.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 2
    maxItems: 2
    items:
      maximum: 1023
    default: [943, 40]

  adi,initial-com-source:
    description:
      What COM is switched to at first. com_m needs cm-gpios, and gnd and vdd
      need rev1-gpios. rev1 is for a board with cm-gpios alone, whose timing
      controller drives REV1. The default is the first that the wiring allows.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [com_m, gnd, vdd, rev1]

  adi,start-powered-down:
    description:
      The supplies belong to a panel, and stay off until it is first turned on.
    type: boolean

  nvmem-cells:
    description: 8 bytes of the board's memory, which hold this unit's codes.
    maxItems: 1

  nvmem-cell-names:
    const: codes

  grayscale:
    description:
      The chip and its supplies as one switch, for a panel's power-supply.
    type: object
    $ref: /schemas/regulator/regulator.yaml#
    unevaluatedProperties: false

  '#io-channel-cells':
    const: 1

required:
  - compatible
  - reg
  - vdd-supply
  - vl-supply

dependencies:
  nvmem-cells: [nvmem-cell-names]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        dac@0 {
            compatible = "adi,add8502";
            reg = <0>;
            spi-max-frequency = <10000000>;
            vdd-supply = <&reg_5v>;
            vl-supply = <&reg_3v3>;
            com-m-supply = <&reg_3v3>;
            powerdown-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
            gs-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>, <&gpio 24 GPIO_ACTIVE_HIGH>;
            cm-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            adi,tap-points-positive = <450 271 203 137 3>;
            adi,initial-codes = <943 40>;
            adi,initial-com-source = "rev1";
            adi,start-powered-down;
            nvmem-cells = <&panel_codes>;
            nvmem-cell-names = "codes";

            grayscale {
                regulator-name = "panel";
            };
        };
    };
