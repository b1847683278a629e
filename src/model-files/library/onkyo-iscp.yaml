# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Onkyo
name: ISCP receiver
description: An Onkyo, Integra or newer Pioneer receiver, on its serial port or by eISCP.
protocol: lines

port: 60128
serial: { baud: 9600 }
prefix: "!1"
terminator: ["\r", "\n"]
reply_prefix: "!1"
reply_terminator: ["\x1a", "\r", "\n"]
network:
  header: "ISCP\0\0\0\x10{length:4}\x01\0\0\0"
  terminator: ["\r\n", "\r", "\n"]
  reply_terminator: ["\x1a\r\n", "\x1a", "\r", "\n"]
encoding: utf8
gap_ms: 60
timeout_ms: 2000
listen_ms: 500
poll_interval: 0
refused: "{sent:1-3}N/A"
forms: { set: "{command}{value}", query: "{command}QSTN", report: "{command}{value}" }
probe: { query: PWRQSTN, report: "PWR0{any:1}" }
optional_zones: [zone2, zone3, zone4]

options:
  volume_steps:
    description: Choose `half` only if the unit's display shows half of `volume`. On any other unit it doubles the level.
    choices:
      whole: {}
      half:
        properties: { volume: &half { scale: 0.5 }, zone2_volume: *half, zone3_volume: *half, zone4_volume: *half }

x-switch: &switch { type: switch, values: { "ON": "01", "OFF": "00" } }
x-up: &up { type: action, code: UP, report: "{command}{any}" }
x-down: &down { type: action, code: DOWN, report: "{command}{any}" }
x-tone:
  &tone {
    type: number,
    command: TFR,
    min: -10,
    max: 10,
    unit: dB,
    format: hex,
    digits: 1,
    signs: ["-", "+"],
    values: { 0: "00" },
  }
x-transport: &transport { type: action, command: NTC, timeout_ms: 250 }
x-track: &track { type: sensor, only_while: { source: [Network, USB, Bluetooth] } }
x-time: &time { <<: *track, command: NTM, format: time, unknown: ["--:--", "--:--:--"] }
x-audio: &audio { type: sensor, command: IFA, category: diagnostic, follows: [source, sound_mode] }

properties:
  power: { <<: *switch, command: PWR }
  volume: { type: number, command: MVL, min: 0, max: 100, format: hex }
  volume_up: { <<: *up, command: MVL }
  volume_down: { <<: *down, command: MVL }
  mute: { <<: *switch, command: AMT }
  source:
    type: select
    command: SLI
    values:
      {
        STB/DVR: "00",
        CBL/SAT: "01",
        Game: "02",
        Aux: "03",
        PC: "05",
        BD/DVD: "10",
        Stream Box: "11",
        TV: "12",
        Phono: "22",
        CD: "23",
        FM: "24",
        AM: "25",
        Tuner: "26",
        USB: "29",
        Network: 2B,
        Bluetooth: 2E,
        DAB: "33",
        HDMI 5: "55",
        HDMI 6: "56",
        HDMI 7: "57",
      }
  sound_mode:
    type: select
    command: LMD
    values:
      {
        Stereo: "00",
        Direct: "01",
        All Channel Stereo: 0C,
        Mono: 0F,
        Pure Audio: "11",
        Straight Decode: "40",
        Dolby Surround: "80",
        "DTS Neural:X": "82",
      }
  bass: { <<: *tone, set: "TFRB{value}", report: "TFRB{value:2}T{any:2}" }
  treble: { <<: *tone, set: "TFRT{value}", report: "TFRB{any:2}T{value:2}" }
  display_brightness: { type: select, command: DIM, values: { Bright: "00", Dim: "01", Dark: "02", "Off": "03" } }
  sleep_timer: { type: number, command: SLP, min: 0, max: 90, format: hex, values: { 0: "OFF" } }
  hdmi_output: { type: select, command: HDO, values: { Main: "01", Sub: "02", Both: "03" }, category: config }
  key:
    type: key
    command: OSD
    values: { menu: MENU, up: UP, down: DOWN, left: LEFT, right: RIGHT, ok: ENTER, back: EXIT, home: HOME }
    timeout_ms: 100
  play: { <<: *transport, code: PLAY }
  pause: { <<: *transport, code: PAUSE }
  stop: { <<: *transport, code: STOP }
  next: { <<: *transport, code: TRUP }
  previous: { <<: *transport, code: TRDN }
  title: { <<: *track, command: NTI }
  artist: { <<: *track, command: NAT }
  album: { <<: *track, command: NAL }
  elapsed: { <<: *time, report: "NTM{value}/{any}" }
  duration: { <<: *time, report: "NTM{any}/{value}" }
  audio_input: { <<: *audio, report: "IFA{value},{any}" }
  audio_format: { <<: *audio, report: "IFA{any},{value},{any}" }
  sample_rate: { <<: *audio, unit: kHz, report: "IFA{any},{any},{value} kHz,{any}" }
  audio_channels: { <<: *audio, report: "IFA{any},{any},{any},{value},{any}" }
  audio_mode: { <<: *audio, report: "IFA{any},{any},{any},{any},{value},{any}" }
  audio_output:
    {
      <<: *audio,
      report: ["IFA{any},{any},{any},{any},{any},{value},{any}", "IFA{any},{any},{any},{any},{any},{value}"],
    }
  temperature:
    { type: sensor, command: TPD, report: "TPDF{any}C{value}", unit: °C, category: diagnostic, poll_interval: 300 }

  zone2_power: { like: power, command: ZPW }
  zone2_volume: { like: volume, command: ZVL }
  zone2_volume_up: { <<: *up, command: ZVL }
  zone2_volume_down: { <<: *down, command: ZVL }
  zone2_mute: { like: mute, command: ZMT }
  zone2_source: { like: source, command: SLZ, values: { Main zone: "80" } }
  zone3_power: { like: power, command: PW3 }
  zone3_volume: { like: volume, command: VL3 }
  zone3_volume_up: { <<: *up, command: VL3 }
  zone3_volume_down: { <<: *down, command: VL3 }
  zone3_mute: { like: mute, command: MT3 }
  zone3_source: { like: zone2_source, command: SL3 }
  zone4_power: { like: power, command: PW4 }
  zone4_volume: { like: volume, command: VL4 }
  zone4_volume_up: { <<: *up, command: VL4 }
  zone4_volume_down: { <<: *down, command: VL4 }
  zone4_mute: { like: mute, command: MT4 }
  zone4_source: { like: zone2_source, command: SL4 }

simulator:
  in_standby: "{sent:1-3}N/A"
  answers: { IFAQSTN: "IFAHDMI 1,PCM,48 kHz,2.0 ch,Stereo,2.1 ch,", TPDQSTN: TPDF122C 50, NTMQSTN: "NTM06:19/--:--" }

notes:
  cable: A network cable, or a straight serial cable.
  setup:
    - Switch on Network Standby, which older menus call Network Control. Otherwise the unit leaves the network in standby.
  behaviour:
    - The table rests on Onkyo's ISCP workbook as other projects give it, on the aioonkyo client and on owners' reports.
    - "`volume` is the number on the wire unless `volume_steps` is `half`. If the display shows half of it, as on the TX-RZ710, choose `half`, and check `max_volume` again."
    - The highest volume is 50, 80 or 100 by model. Pioneer's VSX-832 counts to 200, which `half` shows as 0 to 100.
    - Zones 2 to 4 appear once the unit has answered for them.
    - On older models, the sound modes `Dolby Surround` and `DTS Neural:X` are PLII Movie and Neo:6 Cinema.
    - Older Pioneer receivers speak another protocol.
  omitted:
    - The toggle for mute. Send `toggle` to `mute`.
