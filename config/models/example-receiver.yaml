# yaml-language-server: $schema=../schema/model.schema.json
#
# A made-up relative of a built-in receiver. Copy this file, give it another id, and check each line against your
# manual. "av2mqtt models denon-avr-x4200w" lists what it inherits.
id: example-receiver
vendor: Example
name: Receiver
description: A made-up relative of the Denon AVR-X4200W, as a starting point for a model of your own.
extends: denon-avr-x4200w

remove: [zone3_*]

properties:
  # Change the options of an inherited property.
  source:
    values: { 8K: "8K" }
    remove_values: [Phono]
  # Change a range. max_volume still binds it.
  zone2_volume: { max: 80 }
  # Add a property.
  speaker_preset:
    type: select
    command: "SPPR "
    query: "SPPR ?"
    values: { Preset 1: "1", Preset 2: "2" }
    category: config
  # Add one whose numbers are written as another's are.
  level_shaker: { like: level_sw, command: "CVTTR ", query: "CV?" }

examples:
  - { property: source, value: 8K, sends: "SI8K\r", receives: "SI8K\r" }
  - { property: speaker_preset, value: Preset 2, sends: "SPPR 2\r", receives: "SPPR 2\r" }
  - { property: level_shaker, value: -1.5, sends: "CVTTR 485\r" }
  - { property: volume, value: 45.5, receives: "MV455\r" }
