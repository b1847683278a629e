# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: PJLink
name: Projector
description: A projector of any make that offers PJLink, class 1 or 2, as many from Epson, Sony, NEC, Panasonic, Optoma and BenQ do.
device_class: projector
protocol: lines

port: 4352
network: { login: pjlink, hangs_up_after: 30 }
encoding: utf8
ignore_case: true
prefix: "%"
reply_prefix: "%"
timeout_ms: 4000
poll_interval: 10
accepted: "{sent:1-5}=OK"
refused: ["{sent:1-5}=ERR1", "{sent:1-5}=ERR2", "{sent:1-5}=ERR3", "{sent:1-5}=ERR4"]
forms: { set: "{command} {value}", query: "{command} ?", report: "{command}={value}" }
inputs:
  - { query: "1INST ?", report: "1INST={list}" }
  - { query: "2INNM ?{value}", report: "2INNM={name}", only_while: &class2 { pjlink_class: "2" } }
probe: { query: "1POWR ?", report: "1POWR={any}" }

x-fact: &fact { type: sensor, category: diagnostic, poll_interval: 0 }
x-health: &health
  type: sensor
  command: 1ERST
  values: { ok: "0", warning: "1", error: "2" }
  category: diagnostic
  in_standby: true
  poll_interval: 60

properties:
  power:
    {
      type: switch,
      command: 1POWR,
      values: { "ON": ["1", "3"], "OFF": ["0", "2"] },
      poll_interval: 5,
      timeout_ms: 10000,
    }
  power_state:
    type: sensor
    command: 1POWR
    values: { standby: "0", warming: "3", "on": "1", cooling: "2" }
    in_standby: true
    poll_interval: 5
  source:
    type: select
    command: 1INPT
    values:
      {
        Digital 1: "31",
        Digital 2: "32",
        Digital 3: "33",
        Digital 4: "34",
        Digital 5: "35",
        Digital 6: "36",
        RGB 1: "11",
        RGB 2: "12",
        RGB 3: "13",
        Video 1: "21",
        Video 2: "22",
        Video 3: "23",
        Storage 1: "41",
        Storage 2: "42",
        Network 1: "51",
        Network 2: "52",
        Network 3: "53",
        Network 6: "56",
      }
    more_values:
      Digital 7: "37"
      Digital 8: "38"
      Digital 9: "39"
      RGB 4: "14"
      RGB 5: "15"
      RGB 6: "16"
      RGB 7: "17"
      RGB 8: "18"
      RGB 9: "19"
      Video 4: "24"
      Video 5: "25"
      Video 6: "26"
      Video 7: "27"
      Video 8: "28"
      Video 9: "29"
      Storage 3: "43"
      Storage 4: "44"
      Storage 5: "45"
      Storage 6: "46"
      Storage 7: "47"
      Storage 8: "48"
      Storage 9: "49"
      Network 4: "54"
      Network 5: "55"
      Network 7: "57"
      Network 8: "58"
      Network 9: "59"
  # One code reports both: 11 is the picture alone, 21 the sound alone, 31 both and 30 neither.
  mute:
    type: switch
    command: 1AVMT
    values: { "ON": "21", "OFF": "20" }
    report: { line: "1AVMT={value}", values: { "ON": ["21", "31"], "OFF": ["30", "11", "20", "10"] } }
  picture_mute:
    type: switch
    command: 1AVMT
    values: { "ON": "11", "OFF": "10" }
    report: { line: "1AVMT={value}", values: { "ON": ["11", "31"], "OFF": ["30", "21", "20", "10"] } }
    # Many projectors have only the shutter, which takes both.
    alternatives: [{ values: { "ON": "31", "OFF": "30" } }]
  volume_up: { type: action, command: 2SVOL, code: "1" }
  volume_down: { type: action, command: 2SVOL, code: "0" }
  freeze: { type: switch, command: 2FREZ, values: { "ON": "1", "OFF": "0" }, poll_interval: 30, only_while: *class2 }
  lamp_hours:
    { <<: *fact, unit: h, command: 1LAMP, report: "1LAMP={value} {any}", in_standby: true, poll_interval: 600 }
  lamp2_hours: { <<: *fact, unit: h, command: 1LAMP, report: "1LAMP={any} {any} {value} {any}", in_standby: true }
  lamp_lit:
    <<: *fact
    command: 1LAMP
    report: "1LAMP={any} {value:1}{any}"
    values: { "ON": "1", "OFF": "0" }
    follows: power_state
    in_standby: true
  filter_hours: { <<: *fact, unit: h, command: 2FILT, poll_interval: 600, only_while: *class2 }
  fan_status: { <<: *health, report: "1ERST={value:1}{any:5}" }
  lamp_status: { <<: *health, report: "1ERST={any:1}{value:1}{any:4}" }
  temperature_status: { <<: *health, report: "1ERST={any:2}{value:1}{any:3}" }
  cover_status: { <<: *health, report: "1ERST={any:3}{value:1}{any:2}" }
  filter_status: { <<: *health, report: "1ERST={any:4}{value:1}{any:1}" }
  other_status: { <<: *health, report: "1ERST={any:5}{value:1}" }
  input_resolution:
    { <<: *fact, command: 2IRES, unknown: ["-", "*"], follows: source, poll_interval: 30, only_while: *class2 }
  projector_name: { <<: *fact, command: 1NAME }
  maker: { <<: *fact, command: 1INF1 }
  model_name: { <<: *fact, command: 1INF2 }
  information: { <<: *fact, command: 1INFO }
  pjlink_class: { <<: *fact, command: 1CLSS, label: PJLink class }
  serial_number: { <<: *fact, command: 2SNUM, only_while: *class2 }
  firmware: { <<: *fact, command: 2SVER, only_while: *class2 }

simulator:
  reports_changes: false
  in_standby: "{sent:1-5}=ERR3"
  answers:
    "1INST ?": "1INST=11 31 32 41 52 56"
    "1LAMP ?": "1LAMP=8253 1 13442 1"
    "1CLSS ?": "1CLSS=2"
    "2IRES ?": "2IRES=1920x1080"

notes:
  cable: A network cable. PJLink has no serial form.
  setup:
    - Switch PJLink on. If it has a password there, give the device the same `password`.
    - Keep the network on in standby, or the projector cannot be switched on.
  behaviour:
    - The table rests on the PJLink specification as other projects cite it, and on the aiopjlink client.
    - "`power` is `ON` from the start of warming up, and `power_state` tells the phases apart. Other commands wait until the projector is warm."
    - The projector lists its own inputs, and one of class 2 names them. Which socket is `Digital 1` depends on the model.
    - Only a projector of class 2 is asked for `freeze`, `filter_hours` and the like. On others they stay unknown.
    - Where the projector refuses to blank the picture alone, `picture_mute` mutes picture and sound together.
    - PJLink has no volume level, so `max_volume` cannot be used.
  omitted:
    - The SHA-256 login of version 2.10, which no projector is known to insist on.
    - Class 2's internal and lettered inputs, and its notices by UDP.
