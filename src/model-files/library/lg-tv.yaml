# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: LG
name: Television
description: An LG television or monitor, on its RS-232 port.
device_class: tv
protocol: lines

serial: { baud: 9600 }
reply_terminator: x
ignore_case: true
timeout_ms: 2000
# A reply repeats only the second of a command's two letters.
accepted: "{sent:2-2} {set_id} OK{any}"
refused: "{sent:2-2} {set_id} NG{any}"
forms: { set: "k{command} {set_id} {value}", query: "k{command} {set_id} ff", report: "{command} {set_id} OK{value}" }
probe: { query: "ka 00 ff", report: ["a {any:2} OK0{any:1}", "a {any:2} NG{any}"] }

options:
  set_id: { description: The Set ID in the television's menu., min: 1, max: 99, default: 1, format: hex }
  series:
    description: Older sets choose their input with another command, and signage displays have more inputs.
    choices:
      usual: {}
      older:
        properties:
          source:
            command: b
            remove_values: "*"
            values:
              {
                Digital TV: "00",
                Analogue TV: "01",
                AV 1: "02",
                AV 2: "03",
                Component 1: "04",
                Component 2: "05",
                RGB: "07",
                HDMI 1: "08",
                HDMI 2: "09",
              }
            more_values: { RGB DTV: "06" }
      signage:
        properties:
          source: { values: { HDMI 1 PC: a0, HDMI 2 PC: a1, DisplayPort: c0, DisplayPort PC: d0 } }
          serial_number:
            &fact { type: sensor, command: y, query: "fy {set_id} ff", category: diagnostic, poll_interval: 0 }
          firmware: { <<: *fact, command: z, query: "fz {set_id} ff" }

x-switch: &switch { type: switch, values: { "ON": "01", "OFF": "00" } }
x-picture: &picture { type: number, min: 0, max: 100, format: hex, category: config, poll_interval: 120 }
x-tone: &tone { type: number, min: -50, max: 50, offset: -50, format: hex, poll_interval: 120 }

replaceable: [sound_mode]
properties:
  power: { <<: *switch, command: a, poll_interval: 5, timeout_ms: 10000 }
  source:
    type: select
    command: b
    set: "xb {set_id} {value}"
    query: "xb {set_id} ff"
    values:
      {
        HDMI 1: "90",
        HDMI 2: "91",
        HDMI 3: "92",
        HDMI 4: "93",
        Digital aerial: "00",
        Digital cable: "01",
        Analogue aerial: "10",
        Analogue cable: "11",
        AV 1: "20",
        AV 2: "21",
        Component 1: "40",
        Component 2: "41",
        RGB: "60",
      }
    more_values: { Component 3: "42" }
    poll_interval: 10
  volume: { type: number, command: f, min: 0, max: 100, format: hex, poll_interval: 5 }
  volume_up: { type: action, set: "mc {set_id} 02" }
  volume_down: { type: action, set: "mc {set_id} 03" }
  # The reverse of what one expects.
  mute: { type: switch, command: e, values: { "ON": "00", "OFF": "01" }, poll_interval: 5 }
  picture_mute: { type: switch, command: d, values: { "ON": ["01", "10"], "OFF": "00" } }
  aspect_ratio: { type: select, command: c, values: { "16:9": "02", "4:3": "01", By programme: "06", Just Scan: "09" } }
  picture_mode:
    type: select
    command: x
    set: "dx {set_id} {value}"
    query: "dx {set_id} ff"
    values: { Vivid: "00", Standard: "01", Cinema: "02", Sport: "03", Game: "04" }
    more_values: { Expert 1: "05", Expert 2: "06", APS: "08" }
  sound_mode:
    type: select
    command: y
    set: "dy {set_id} {value}"
    query: "dy {set_id} ff"
    values: { Standard: "01", Music: "02", Cinema: "03", Sport: "04", Game: "05" }
    poll_interval: 120
  contrast: { <<: *picture, command: g }
  brightness: { <<: *picture, command: h }
  color: { <<: *picture, command: i }
  tint: { <<: *picture, command: j }
  sharpness: { <<: *picture, command: k }
  backlight: { <<: *picture, command: g, set: "mg {set_id} {value}", query: "mg {set_id} ff" }
  treble: { <<: *tone, command: r }
  bass: { <<: *tone, command: s }
  balance: { <<: *tone, command: t }
  energy_saving:
    type: select
    command: q
    set: "jq {set_id} {value}"
    query: "jq {set_id} ff"
    values: { "Off": "00", Minimum: "01", Medium: "02", Maximum: "03", Auto: "04", Screen off: "05" }
    category: config
    poll_interval: 120
  remote_lock: { <<: *switch, command: m, category: config, poll_interval: 120 }
  play: { type: action, set: "mc {set_id} b0" }
  pause: { type: action, set: "mc {set_id} ba" }
  stop: { type: action, set: "mc {set_id} b1" }
  key:
    type: key
    set: "mc {set_id} {value}"
    values:
      {
        up: "40",
        down: "41",
        left: "07",
        right: "06",
        ok: "44",
        back: "28",
        exit: 5b,
        menu: "43",
        home: 7c,
        info: aa,
        channel_up: "00",
        channel_down: "01",
        mute: "09",
        "0": "10",
        "1": "11",
        "2": "12",
        "3": "13",
        "4": "14",
        "5": "15",
        "6": "16",
        "7": "17",
        "8": "18",
        "9": "19",
      }

simulator:
  { reports_changes: false, in_standby: "{sent:2-2} {set_id} NG00", answers: { "ka 00 ff": "a {set_id} OK01" } }

notes:
  cable: A null-modem cable. Some sets have a 3.5 mm jack instead, which may be marked "Service Only".
  behaviour:
    - The table rests on the lg-rs232-tv client and on openHAB's binding.
    - The television reports nothing by itself, so it is polled. In standby only the power is asked for.
    - "Some sets ignore power-on in standby. For one that takes it but answers nothing, extend this model with `silent_in_standby: true`."
    - "`av2mqtt probe` finds a set of any Set ID. Where that is not 1, give the device its `set_id`."
    - "`bass`, `treble` and `balance` run from -50 to 50, where the television has 0 to 100."
  unconfirmed:
    - A Set ID above 9 is sent in hex, as lg-rs232-tv does.
  omitted:
    - Set ID 0, at which every set on a chain answers at once.
    - The temperature and hours of signage displays, whose scales are not known.
