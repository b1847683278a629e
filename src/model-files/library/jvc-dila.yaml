# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: JVC
name: D-ILA projector
description: A JVC D-ILA projector, on its serial or network port.
device_class: projector
protocol: lines

port: 20554
serial: { baud: 19200 }
network: { login: jvc, hangs_up_after: 5 }
terminator: "\n"
gap_ms: 100
timeout_ms: 2000
fragile: true
# Acknowledgements and answers repeat only a command's first two letters.
accepted: "\x06\x89\x01{sent:4-5}"
forms: { set: "!\x89\x01{command}{value}", query: "?\x89\x01{command}", report: "@\x89\x01{command}{value}" }
probe: { query: "?\x89\x01PW", report: "@\x89\x01PW{any:1}" }

options:
  series:
    description: Choose `nz700` for the NZ500 and NZ700, which have other picture modes and five lens memories.
    choices:
      usual: {}
      nz700:
        properties:
          picture_mode: { remove_values: User *, values: { SDR 1: 0C, SDR 2: 0D, HDR 1: 0E, HDR 2: 0F } }
          lens_memory: { max: 5 }

x-picture: &picture { report: "@\x89\x01PM{value}", poll_interval: 60 }
x-lens: &lens { report: "@\x89\x01IN{value}", poll_interval: 60 }

properties:
  # Asked this often, the projector keeps the connection open.
  power:
    {
      type: switch,
      command: PW,
      values: { "ON": ["1", "3"], "OFF": ["0", "2", "4"] },
      poll_interval: 3,
      timeout_ms: 5000,
    }
  power_state:
    type: sensor
    command: PW
    values: { standby: "0", warming: "3", "on": "1", cooling: "2", fault: "4" }
    in_standby: true
    poll_interval: 3
  source:
    type: select
    command: IP
    values: { HDMI 1: "6", HDMI 2: "7", S-Video: "0", Video: "1", Component: "2", PC: "3" }
    poll_interval: 10
    timeout_ms: 10000
  signal: { type: sensor, command: SC, values: { "ON": "1", "OFF": "0" }, follows: source, poll_interval: 10 }
  picture_mode:
    <<: *picture
    type: select
    command: PMPM
    values:
      {
        Film: "00",
        Cinema: "01",
        Natural: "03",
        HDR10: "04",
        THX: "06",
        Frame Adapt HDR: 0B,
        User 1: 0C,
        User 2: 0D,
        User 3: 0E,
        User 4: 0F,
        User 5: "10",
        User 6: "11",
        HLG: "14",
        HDR10+: "15",
      }
    more_values:
      Animation: "02"
      ISF Day: "07"
      ISF Night: "08"
      THX Bright: "09"
      THX Dark: 0A
      Photo: "12"
      Pana PQ: "16"
      Filmmaker: "17"
      Frame Adapt HDR 2: "18"
      Frame Adapt HDR 3: "19"
      Vivid: 1B
      Natural LL: 1C
      HDR10 LL: 1D
      HLG LL: 1E
    follows: signal
    timeout_ms: 10000
  light_output: { <<: *picture, type: select, command: PMLP, values: { Low: "0", Mid: "2", High: "1" } }
  low_latency: { <<: *picture, type: switch, command: PMLL, values: { "ON": "1", "OFF": "0" } }
  lens_memory: { <<: *lens, type: number, command: INML, min: 1, max: 10, offset: 1, timeout_ms: 30000 }
  anamorphic: { <<: *lens, type: select, command: INVS, values: { "Off": "0", A: "1", B: "2", C: "3", D: "4" } }
  hdr:
    type: sensor
    command: IFHR
    label: HDR
    report: "@\x89\x01IF{value}"
    values: { SDR: "0", HDR: "1", ST 2084: "2", HLG: "3", HDR10+: "4" }
    unknown: F
    follows: signal
    only_while: { signal: "ON" }
  lamp_hours:
    type: sensor
    command: IFLT
    report: "@\x89\x01IF{value}"
    format: hex
    digits: 4
    unit: h
    category: diagnostic
    poll_interval: 600
  key:
    type: key
    command: RC
    values:
      {
        menu: 732E,
        ok: 732F,
        back: "7303",
        up: "7301",
        down: "7302",
        left: "7336",
        right: "7334",
        hide: 731D,
        info: "7374",
      }
  model_name:
    type: sensor
    command: MD
    report: "@\x89\x01MD{any}{value:4}"
    values:
      {
        NX9: B2A1,
        NX7: B2A2,
        NX5: B2A3,
        NZ9: B5A1,
        NZ8: B5A2,
        NZ7: B5A3,
        NP5: B5B1,
        NZ900: B8A1,
        NZ800: B8A2,
        NZ700: D8A1,
        NZ500: D8A2,
      }
    category: diagnostic
    poll_interval: 0

simulator:
  reports_changes: false
  accepts_queries: true
  in_standby: ""
  answers:
    { "?\x89\x01SC": "@\x89\x01SC1", "?\x89\x01MD": "@\x89\x01MDILAFPJ -- B5A2", "?\x89\x01IFLT": "@\x89\x01IF01F4" }

notes:
  cable: A network cable, or a null-modem cable.
  setup:
    - Switch ECO Mode off, or the projector takes no commands in standby.
    - An NZ model needs a network password. Give the device the same `password`.
  behaviour:
    - The table rests on excerpts of JVC's guides, and on pyjvcprojector and two other clients.
    - "**Owners report that polling by other programs has locked up their projector.** Whether av2mqtt can is not known. It polls only what the projector has answered before; anything else but the power and the input is asked for again only after a power-on, on an input that is new, or by `get`. To stop all polls, give the device `poll_interval: 0`."
    - "`power` is `ON` from the start of warming up, and `power_state` tells the phases apart. Other commands wait until the projector is warm."
    - The projector takes one network client at a time, and av2mqtt stays connected. Stop it before you use JVC's own software.
    - Models want the password in one of three forms. Each connection tries the next, so the first two may be refused.
    - The projector refuses by silence, so a command that it lacks ends in a time-out.
    - It has no sound, and so no `volume` or `max_volume`. The key `hide` blanks the picture, but that cannot be read, so there is no `picture_mute`.
  omitted:
    - The link test, since the query for the power does the same.
