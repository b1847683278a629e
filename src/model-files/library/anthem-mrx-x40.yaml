# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Anthem
name: MRX x40
description: An Anthem MRX 540, 740 or 1140, or an AVM 70 or 90.
protocol: lines

port: 14999
serial: { baud: 115200 }
terminator: ";"
# Commands that come closer together are dropped.
gap_ms: 100
timeout_ms: 2000
poll_interval: 30
# A command is answered with its new value, or with the bare terminator.
accepted: ""
refused: ["!I{sent}", "!R{sent}", "!E{sent}", "!Z{sent}"]
# In ECO standby the first message may only wake the unit. The second has it report its changes.
on_connect: [{ command: "IDM?" }, { command: GCTXS1 }]
forms: { set: "{command}{value}", query: "{command}?", report: "{command}{value}" }
inputs:
  - { query: "ICN?", report: "ICN{count}" }
  - { query: "IS{value}IN?", report: "IS{value}IN{name}" }
probe: { query: "IDM?", report: ["IDMMRX{any}40{any}", "IDMAVM{any}70{any}", "IDMAVM{any}90{any}"] }

x-switch: &switch { type: switch, values: { "ON": "1", "OFF": "0" } }
x-signal: &signal { type: sensor, category: diagnostic, follows: source }
x-fact: &fact { type: sensor, category: diagnostic, in_standby: true, poll_interval: 0 }

zones: { main: Z1, zone2: Z2 }
zone_properties:
  power: { <<: *switch, command: "{zone}POW" }
  # A volume sent in dB has landed on unrelated levels, so it is set and read in percent.
  volume: { type: number, command: "{zone}PVOL", min: 0, max: 100, unit: "%", follows: volume_db }
  volume_db: { type: sensor, command: "{zone}VOL", unit: dB, follows: volume }
  volume_up: { type: action, set: "{zone}VUP", report: ["{zone}PVOL{any}", "{zone}VOL{any}"] }
  volume_down: { type: action, set: "{zone}VDN", report: ["{zone}PVOL{any}", "{zone}VOL{any}"] }
  mute: { <<: *switch, command: "{zone}MUT" }
  source:
    type: select
    command: "{zone}INP"
    values:
      {
        Input 1: ["1", "01"],
        Input 2: ["2", "02"],
        Input 3: ["3", "03"],
        Input 4: ["4", "04"],
        Input 5: ["5", "05"],
        Input 6: ["6", "06"],
        Input 7: ["7", "07"],
        Input 8: ["8", "08"],
        Input 9: ["9", "09"],
        Input 10: "10",
        Input 11: "11",
        Input 12: "12",
        Input 13: "13",
        Input 14: "14",
        Input 15: "15",
        Input 16: "16",
        Input 17: "17",
        Input 18: "18",
        Input 19: "19",
        Input 20: "20",
        Input 21: "21",
        Input 22: "22",
        Input 23: "23",
        Input 24: "24",
        Input 25: "25",
        Input 26: "26",
        Input 27: "27",
        Input 28: "28",
        Input 29: "29",
        Input 30: "30",
      }

replaceable: [audio_channels, video_resolution]
properties:
  sound_mode:
    type: select
    command: Z1ALM
    values:
      {
        "Off": ["0", "00"],
        AnthemLogic Cinema: ["1", "01"],
        AnthemLogic Music: ["2", "02"],
        Dolby Surround: ["3", "03"],
        "DTS Neural:X": ["4", "04"],
        "DTS Virtual:X": ["5", "05"],
        All Channel Stereo: ["6", "06"],
        Mono: ["7", "07"],
        All Channel Mono: ["8", "08"],
      }
  input1_room_correction: { <<: *switch, command: IS1ARC, category: config, featured: false, poll_interval: 0 }
  input2_room_correction: { like: input1_room_correction, command: IS2ARC }
  input3_room_correction: { like: input1_room_correction, command: IS3ARC }
  input4_room_correction: { like: input1_room_correction, command: IS4ARC }
  input5_room_correction: { like: input1_room_correction, command: IS5ARC }
  input6_room_correction: { like: input1_room_correction, command: IS6ARC }
  input7_room_correction: { like: input1_room_correction, command: IS7ARC }
  input8_room_correction: { like: input1_room_correction, command: IS8ARC }
  panel_brightness: { type: number, command: GCFPB, min: 0, max: 100, category: config }
  mac_address: { <<: *fact, command: EMAC }
  key: { type: key, command: Z1SIM, values: { up: "0018", down: "0019", left: "0020", right: "0021", ok: "0022" } }
  audio_format: { <<: *signal, command: Z1AIN }
  audio_type:
    <<: *signal
    command: Z1AIF
    values: { No audio: "0", Analogue: "1", PCM: "2", Dolby: "3", DSD: "4", DTS: "5", Atmos: "6" }
  audio_channels:
    <<: *signal
    command: Z1AIC
    values: { No audio: "0", Other: "1", "1.0": "2", "2.0": "3", "5.1": "4", "6.1": "5", "7.1": "6", Atmos: "7" }
  video_resolution:
    <<: *signal
    command: Z1VIR
    values:
      No video: "0"
      Other: "1"
      1080p60: "2"
      1080p50: "3"
      1080p24: "4"
      1080i60: "5"
      1080i50: "6"
      720p60: "7"
      720p50: "8"
      576p50: "9"
      576i50: "10"
      480p60: "11"
      480i60: "12"
      3D: "13"
      4K: "14"
      4K50: "15"
      4K24: "16"
  sample_rate: { <<: *signal, command: Z1SRT, unit: kHz }
  video_width: { <<: *signal, command: Z1IRH, unit: px }
  video_height: { <<: *signal, command: Z1IRV, unit: px }
  model_name: { <<: *fact, command: IDM }
  firmware: { <<: *fact, command: IDS }

simulator:
  in_standby: "!Z{sent}"
  not_now: "!E{sent}"
  answers:
    GCTXS1: GCTXS1
    "ICN?": ICN3
    "IDM?": IDMMRX 740
    "EMAC?": "EMAC00:00:5E:00:53:01"
    "Z1VOL?": Z1VOL-60.0
    "Z2VOL?": Z2VOL-60.0
    "IS1IN?": IS1INInput 1
    "IS2IN?": IS2INInput 2
    "IS3IN?": IS3INInput 3

notes:
  cable: A network cable, or a straight serial cable.
  setup:
    - Switch on Connected Standby, or the unit cannot be switched on through the network.
  behaviour:
    - The table rests on the anthemav and anthem-rs232 clients, and on an owner's notes.
    - Inputs take their number and names from the unit's own menu.
    - "`volume` and `max_volume` are in percent, as the unit is set and read. `volume_db` is what it reports in dB, and cannot be set."
    - The unit is told to report its changes on the network only, so on a serial link they show at the next poll.
    - The MRX 300, 500 and 700, the AVM 20 to 50 and the Statement D1 and D2 speak another protocol.
  unconfirmed:
    - The codes of the keys and sound modes, the range of `panel_brightness`, and how long the unit needs after power-on.
  omitted:
    - The toggle for mute. Send `toggle` to `mute`.
    - Room correction for inputs above 8. A model file can add each with `like`.
