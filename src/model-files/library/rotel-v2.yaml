# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Rotel
name: Amplifier (protocol 2)
description: A Rotel amplifier or preamplifier whose replies end in `$`.
protocol: lines

port: 9590
serial: { baud: 115200 }
# Commands end in "!" and queries in "?", so each line carries its own ending.
terminator: ""
reply_terminator: "$"
ignore_case: true
listen_ms: 500
poll_interval: 60
on_connect: [{ command: rs232_update_on! }]
forms: { set: "{command}_{value}!", query: "{command}?", report: "{command}={value}" }
probe: { query: "power?", report: [power=on, power=standby] }

x-switch: &switch { type: switch, values: { "ON": "on", "OFF": "off" } }
x-fact: &fact { type: sensor, category: diagnostic, poll_interval: 0 }

properties:
  power: { <<: *switch, command: power, report: { line: "power={value}", values: { "OFF": standby } } }
  volume:
    type: number
    command: volume
    set: "vol_{value}!"
    min: 0
    max: 96
    digits: 2
    values: { 0: [min, "00"], 96: ["96", max] }
  volume_up: { type: action, set: vol_up!, report: "volume={any}" }
  volume_down: { type: action, set: vol_dwn!, report: "volume={any}" }
  mute: { <<: *switch, command: mute }
  # The input that Rotel Link uses is reported with "_cd" behind it.
  source:
    type: select
    command: source
    set: "{value}!"
    report: [{ line: "source={value}", values: { PC-USB: [pc_usb, pcusb] } }, "source={value}_cd"]
    values:
      {
        CD: [cd, analog],
        Coax 1: coax1,
        Coax 2: coax2,
        Optical 1: opt1,
        Optical 2: opt2,
        Aux: aux,
        Aux 1: aux1,
        Aux 2: aux2,
        Tuner: tuner,
        Phono: phono,
        USB: usb,
        Bluetooth: bluetooth,
        XLR: bal_xlr,
        PC-USB: pcusb,
      }
    more_values:
      Coax 3: coax3
      Optical 3: opt3
      Aux 1 Coax: aux1_coax
      Aux 1 Optical: aux1_opt
      XLR 1: bal_xlr1
      XLR 2: bal_xlr2
      Tape: tape
      Video 1: video1
      Video 2: video2
      Video 3: video3
      Video 4: video4
      Video 5: video5
      Video 6: video6
      Video 7: video7
      Video 8: video8
      Multi Input: multi_input
      FM: fm
      DAB: dab
      Internet Radio: iradio
      Network: network
      Play-Fi: playfi
  bass: { type: number, command: bass, min: -10, max: 10, digits: 2, signed: true, values: { 0: "000" } }
  treble: { like: bass, command: treble }
  balance:
    type: number
    command: balance
    min: -15
    max: 15
    digits: 2
    signs: [l, r]
    values: { 0: "000" }
    report: { line: "balance={value}", digits: 2, signs: [L, R], values: { 0: "000" } }
  tone_bypass: { <<: *switch, command: bypass }
  display_brightness:
    type: select
    command: dimmer
    values: { Brightest: "0", Dim 1: "1", Dim 2: "2", Dim 3: "3", Dim 4: "4", Dim 5: "5", Dim 6: "6" }
  sample_rate: { type: sensor, command: freq, unit: kHz, unknown: ["off", none], follows: source }
  play: { type: action, set: play! }
  pause: { type: action, set: pause! }
  stop: { type: action, set: stop! }
  next: { type: action, set: trkf! }
  previous: { type: action, set: trkb! }
  title: { type: sensor, push: { line: "track_name={value}", ends_with: "$$" } }
  model_name: { <<: *fact, command: model }
  firmware: { <<: *fact, command: version }

simulator: { in_standby: "", answers: { rs232_update_on!: update_mode=auto, "model?": model=A14, "freq?": freq=44.1 } }

notes:
  cable: A network cable, or a serial cable.
  behaviour:
    - The table rests on a digest of Rotel's command list for the RC-1590, and on openHAB's binding. No outside client was run against it.
    - The protocol's version depends on the firmware; the RC-1590 changed at 1.40. If nothing answers, try `rotel-v1`, or `av2mqtt probe`.
    - Inputs differ by model. The unit refuses nothing, so a command that it lacks fails when the value has not changed.
    - A `raw` command needs its own `!` or `?`.
  unconfirmed:
    - The kind of serial cable.
    - Whether the network works in standby probably depends on the Quick power mode.
  omitted:
    - The toggles for power and mute. Send `toggle` to `power` or `mute`.
    - The four zones of the C8, and the binary protocol of older units.
