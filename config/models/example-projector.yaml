# yaml-language-server: $schema=../schema/model.schema.json
#
# A made-up projector that speaks lines of text. Copy this file, give it another id, and fill it in from your manual.
# Try it with: av2mqtt check; av2mqtt models example-projector; av2mqtt simulate example-projector --port 4352
id: example-projector
vendor: Example
name: Projector
description: A made-up projector, as a starting point for a model of your own.
protocol: lines

port: 4352
serial: { baud: 19200 }
terminator: "\r"
reply_terminator: "\r\n"
accepted: OK
refused: "ERR {value}"
gap_ms: 100
power_on_wait_ms: 5000

properties:
  power:
    type: switch
    set: "PWR {value}"
    query: "PWR?"
    report: "PWR={value}"
    # 02 is warming up, and 03 cooling down. The first code is the one sent.
    values: { "ON": ["01", "02"], "OFF": ["00", "03"] }
    poll_interval: 10
  source:
    type: select
    set: "SRC {value}"
    query: "SRC?"
    report: "SRC={value}"
    values: { HDMI 1: "30", HDMI 2: "A0", VGA: "10" }
  volume: { type: number, min: 0, max: 60, digits: 2, set: "VOL {value}", query: "VOL?", report: "VOL={value}" }
  volume_up: { type: action, set: "VOL INC" }
  volume_down: { type: action, set: "VOL DEC" }
  keystone:
    type: number
    min: -30
    max: 30
    # The wire carries 000 to 120, in half degrees.
    scale: 0.5
    offset: -30
    digits: 3
    unit: °
    set: "KEYST {value}"
    query: "KEYST?"
    report: "KEYST={value}"
    category: config
  lamp_hours: { type: sensor, unit: h, query: "LAMP?", report: "LAMP={value}", in_standby: true, poll_interval: 600 }
  key:
    type: key
    set: "KEY {value}"
    values: { menu: "03", up: "35", down: "36", left: "37", right: "38", ok: "16", back: "05" }
  reset_lamp_hours: { type: action, set: "LAMP RESET", dangerous: true, refreshes: lamp_hours }

examples:
  - { property: power, value: "ON", sends: "PWR 01\r", receives: "PWR=02\r\n" }
  - { property: volume, value: 5, sends: "VOL 05\r", receives: "VOL=05\r\n" }
  - { property: keystone, value: -2.5, sends: "KEYST 055\r" }
  - { property: lamp_hours, value: 1234, receives: "LAMP=1234\r\n" }
  - { property: key, value: menu, sends: "KEY 03\r" }
