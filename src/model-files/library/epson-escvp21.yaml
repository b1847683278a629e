# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Epson
name: ESC/VP21 projector
description: An Epson projector, on its serial port or by ESC/VP.net.
device_class: projector
protocol: lines

port: 3629
serial: { baud: 9600 }
network: { login: epson }
# Every reply ends in the prompt, and the prompt alone accepts a command.
reply_terminator: ":"
accepted: ""
refused: "ERR\r"
timeout_ms: 4000
forms:
  set: "{command} {value}"
  query: "{command}?"
  report: ["{command}={value}\r", "{command}={value} {any}"]
probe: { query: "PWR?", report: "PWR=0{any:1}" }

properties:
  # The states of an event are not the codes of PWR: 03 is on in one, and cooling in the other.
  power:
    type: switch
    command: PWR
    report: { line: "PWR={value}\r", values: { "ON": ["01", "02"], "OFF": ["04", "00", "03", "05", "09"] } }
    push: { line: "IMEVENT=0001 {value:2} {any}", values: { "ON": ["03", "02"], "OFF": ["01", "04", FF] } }
    poll_interval: 5
    timeout_ms: 130000
  power_state:
    type: sensor
    command: PWR
    values: { standby: ["04", "00", "09"], warming: "02", "on": "01", cooling: "03", fault: "05" }
    report: "PWR={value}\r"
    push:
      line: "IMEVENT=0001 {value:2} {any}"
      values: { standby: "01", warming: "02", "on": "03", cooling: "04", fault: FF }
    in_standby: true
    poll_interval: 5
  source:
    type: select
    command: SOURCE
    values:
      { HDMI 1: "30", HDMI 2: A0, HDMI 3: C0, Computer: "10", Video: ["41", "40"], USB: "52", LAN: "53", HDBaseT: "80" }
    more_values: { Wi-Fi Direct: "56" }
    poll_interval: 10
  # The 21 steps are spread over 0 to 255.
  volume: { type: number, command: VOL, min: 0, max: 20, step: 1, scale: 0.08203125, rounded: true }
  volume_up: { type: action, command: VOL, code: INC }
  volume_down: { type: action, command: VOL, code: DEC }
  picture_mute: { type: switch, command: MUTE, poll_interval: 10, description: It silences the sound too. }
  freeze: { type: switch, command: FREEZE }
  color_mode:
    type: select
    command: CMODE
    values: { Dynamic: "06", Natural: "07", Bright Cinema: 0C, Game: 0D, Cinema: "15", Digital Cinema: "22" }
    more_values:
      Auto: "00"
      Theatre: "05"
      Theatre Black 1: "09"
      Theatre Black 2: 0A
      x.v.Colour: 0B
      THX: "13"
      Stage: "16"
      3D Cinema: "17"
      3D Dynamic: "18"
      3D THX: "19"
      B&W Cinema: "20"
      Adobe RGB: "21"
      Auto Colour: C1
  light_output: { type: select, command: LUMINANCE, values: { Normal: "00", Eco: "01" }, category: config }
  horizontal_reverse: { type: switch, command: HREVERSE, category: config }
  vertical_reverse: { type: switch, command: VREVERSE, category: config }
  lens_memory: { type: number, set: "POPLP {value}", min: 1, max: 10, format: hex, stateless: true, timeout_ms: 30000 }
  key: { type: key, command: KEY, values: { menu: "03", up: "35", down: "36", left: "37", right: "38", ok: "16" } }
  # The warning bit 0x02 means that there is no signal.
  signal:
    type: sensor
    push: "IMEVENT=0001 {any:2} {any:7}{value:1} {any}"
    values: { "ON": ["0", "1", "4", "5", "8", "9", C, D], "OFF": ["2", "3", "6", "7", A, B, E, F] }
    only_while: { power_state: "on" }
  lamp_hours: { type: sensor, command: LAMP, unit: h, category: diagnostic, in_standby: true, poll_interval: 600 }
  fault:
    type: sensor
    command: ERR
    values: { No fault: "00", Fan: "01", Lamp start: "03", Too hot: "04", Lamp: "06", Lamp cover: "07" }
    category: diagnostic
    follows: power_state
    in_standby: true
    poll_interval: 300
  serial_number: { type: sensor, command: SNO, category: diagnostic, in_standby: true, poll_interval: 0 }

simulator: { reports_changes: false, in_standby: "ERR\r", answers: { "LAMP?": "LAMP=20\r" } }

notes:
  cable: A network cable, or a null-modem cable.
  setup:
    - Keep communication on in standby, or the projector cannot be switched on.
    - If the projector has a network password, which its menu calls the Monitor password, give the device the same `password`.
  behaviour:
    - The table rests on the epson-projector client, openHAB's binding and captures from an LS11000.
    - "`power` is `ON` from the start of warming up, and `power_state` tells the phases apart. Other commands wait until the projector is warm."
    - The projector may take two minutes to accept a change of power. Nothing else is sent meanwhile.
    - Inputs, colour modes and keys differ by model, and many home-cinema models have no speaker. What yours lacks is refused.
    - "`signal` is known only on models that send events."
  unconfirmed:
    - The serial line's settings and the kind of cable.
