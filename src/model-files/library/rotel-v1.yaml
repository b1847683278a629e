# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Rotel
name: Amplifier (protocol 1)
description: A Rotel amplifier or preamplifier whose replies end in `!`.
protocol: lines

port: 9590
serial: { baud: 115200 }
terminator: "!"
ignore_case: true
listen_ms: 500
poll_interval: 30
# This stops the display's text from being sent at every change.
on_connect: [{ command: display_update_manual }]
forms: { set: "{command}_{value}", query: "get_{command}", report: "{command}={value}" }
probe: { query: get_current_power, report: [power=on, power=standby] }

x-switch: &switch { type: switch, values: { "ON": "on", "OFF": "off" } }
x-fact: &fact { type: sensor, category: diagnostic, poll_interval: 0 }

properties:
  power:
    <<: *switch
    command: power
    query: get_current_power
    report: { line: "power={value}", values: { "OFF": standby } }
    poll_interval: 10
  volume:
    type: number
    command: volume
    min: 0
    max: 96
    digits: 2
    values: { 0: [min, "00"], 96: ["96", max] }
    poll_interval: 10
  volume_up: { type: action, set: volume_up, report: "volume={any}" }
  volume_down: { type: action, set: volume_down, report: "volume={any}" }
  mute: { <<: *switch, command: mute, query: get_mute_status }
  # The input that Rotel Link uses is reported with "_cd" behind it.
  source:
    type: select
    set: "{value}"
    query: get_current_source
    report: ["source={value}", "source={value}_cd"]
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
        PC-USB: pc_usb,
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
      Rotel CD: rcd
    poll_interval: 10
  bass: { type: number, command: bass, min: -10, max: 10, digits: 2, signed: true, values: { 0: "000" } }
  treble: { like: bass, command: treble }
  balance: { type: number, command: balance, min: -15, max: 15, digits: 2, signs: [L, R], values: { 0: "000" } }
  tone_bypass: { type: switch, command: tone, values: { "ON": "off", "OFF": "on" } }
  display_brightness:
    type: select
    command: dimmer
    query: get_current_dimmer
    values: { Brightest: "0", Dim 1: "1", Dim 2: "2", Dim 3: "3", Dim 4: "4", Dim 5: "5", Dim 6: "6" }
  sample_rate:
    { type: sensor, command: freq, query: get_current_freq, unit: kHz, unknown: ["off", none], follows: source }
  play: { type: action, set: play }
  pause: { type: action, set: pause }
  stop: { type: action, set: stop }
  next: { type: action, set: track_fwd }
  previous: { type: action, set: track_back }
  # These give their length, and have no ending.
  display: { <<: *fact, push: "display={length:3},{value}" }
  display_line1: { <<: *fact, push: "display1={length:2},{value}" }
  display_line2: { <<: *fact, push: "display2={length:2},{value}" }
  model_name: { <<: *fact, query: get_product_type, report: "product_type={length:2},{value}" }
  firmware: { <<: *fact, query: get_product_version, report: "product_version={length:2},{value}" }

simulator:
  in_standby: ""
  answers: { display_update_manual: display_update=manual, get_current_freq: freq=44.1 }

notes:
  cable: A network cable, or a serial cable.
  behaviour:
    - The table rests on a digest of Rotel's command list for the RC-1590, on openHAB's binding and on owners' programs. No outside client was run against it.
    - The protocol's version depends on the firmware; the RC-1590 changed at 1.40. If nothing answers, try `rotel-v2`, or `av2mqtt probe`.
    - Inputs differ by model. The unit refuses nothing, so a command that it lacks fails when the value has not changed.
    - The unit is told not to send its display's text, so `display` and its lines are usually unknown.
  unconfirmed:
    - The kind of serial cable, and the queries for the model's name and firmware.
  omitted:
    - "`volume_max`, which sets full volume, and `factory_default_on`."
    - The toggles for power and mute. Send `toggle` to `power` or `mute`.
