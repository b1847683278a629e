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
  # The answer is some 10 kB of XML.
  inputs:
    - query: NRIQSTN
      report: "NRI{any}"
      each: '<selector id="{value}" value="{enabled}" name="{name}"'
      usual_names: [NET, STRM BOX, Source, VCR/DVR, DVD, TV/CD, TV/TAPE, GAME1, AUX1, AUX2, USB(Front), USB(Rear), PORT]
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
    description: Choose `half` only if the unit's display shows half of `volume`. On any other unit it doubles the level. After a change, halve every `volume` that you send, and `max_volume`.
    unit_says:
      query: NRIQSTN
      report: 'NRI{any}<zone id="1" {any} volstep="{value:1}"{any}'
      values: { half: "0", whole: "1" }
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
# One digit counts decibels, and two count half decibels.
x-level: &level
  type: number
  report: "{command}{value:2}"
  max: 12
  unit: dB
  format: hex
  digits: 1
  signs: ["-", "+"]
  values: { 0: "00" }
  category: config
x-halves: &halves { report: "{command}{value:3}", scale: 0.5, digits: 2, values: { 0: "000" } }
x-streaming: &streaming { source: [Network, USB, Bluetooth, Music Server, Internet Radio, USB Rear, AirPlay] }
x-transport: &transport { type: action, command: NTC, timeout_ms: 250, only_while: *streaming }
x-track: &track { type: sensor, only_while: *streaming }
x-time: &time { <<: *track, command: NTM, format: time, unknown: ["--:--", "--:--:--"] }
x-audio: &audio { type: sensor, command: IFA, category: diagnostic, follows: [source, sound_mode] }

replaceable: [subwoofer_level, center_level, tuner_preset, image_url]
properties:
  power: { <<: *switch, command: PWR }
  volume: { type: number, command: MVL, min: 0, max: 100, format: hex, wider: { max: 200 } }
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
    more_values:
      Game 2: "04"
      Video 7: "06"
      Extra 1: "07"
      Extra 2: "08"
      Extra 3: "09"
      Tape: "20"
      Tape 2: "21"
      Music Server: "27"
      Internet Radio: "28"
      USB Rear: 2A
      AirPlay: 2D
      USB DAC: 2F
      Multi Ch: "30"
      XM: "31"
      Sirius: "32"
      Universal Port: "40"
      Line: "41"
      Line 2: "42"
      Optical: "44"
      Coaxial: "45"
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
    more_values:
      Surround: "02"
      Game-RPG: "03"
      THX: "04"
      Game-Action: "05"
      Game-Rock: "06"
      Mono Movie: "07"
      Orchestra: "08"
      Unplugged: "09"
      Studio-Mix: 0A
      TV Logic: 0B
      Theater-Dimensional: 0D
      Game-Sports: 0E
      Multiplex: "12"
      Full Mono: "13"
      Dolby Virtual: "14"
      DTS Surround Sensation: "15"
      Audyssey DSX: "16"
      "DTS Virtual:X": "17"
      Whole House: 1F
      Genre Stage: "23"
      Genre Action: "25"
      Genre Music: "26"
      Genre Sports: 2E
      Dolby EX/DTS ES: "41"
      THX Cinema: "42"
      THX Surround EX: "43"
      THX Music: "44"
      THX Games: "45"
      THX Ultra2 Cinema: "50"
      THX Ultra2 Music: "51"
      THX Ultra2 Games: "52"
      PLII Music: "81"
      "Neo:6 Music": "83"
      Dolby Surround THX Cinema: "84"
      "DTS Neural:X THX Cinema": "85"
      PLII Game: "86"
      Neural Surround: "87"
      Neural THX: "88"
      Dolby Surround THX Games: "89"
      "DTS Neural:X THX Games": 8A
      Dolby Surround THX Music: 8B
      "DTS Neural:X THX Music": 8C
      Neural THX Cinema: 8D
      Neural THX Music: 8E
      Neural THX Games: 8F
      PLIIz Height: "90"
      "Neo:6 Cinema Surround Sensation": "91"
      "Neo:6 Music Surround Sensation": "92"
      Neural Digital Music: "93"
      PLIIz THX Cinema: "94"
      PLIIz THX Music: "95"
      PLIIz THX Games: "96"
      PLIIz THX Ultra2 Cinema: "97"
      PLIIz THX Ultra2 Music: "98"
      PLIIz THX Ultra2 Games: "99"
      "Neo:X Game": 9A
      PLII Movie DSX: A0
      PLII Music DSX: A1
      PLII Game DSX: A2
      "Neo:6 Cinema DSX": A3
      "Neo:6 Music DSX": A4
      Neural Surround DSX: A5
      Neural Digital Music DSX: A6
      Dolby EX DSX: A7
      Auto Surround: FF
  bass: { <<: *tone, set: "TFRB{value}", report: "TFRB{value:2}T{any:2}" }
  treble: { <<: *tone, set: "TFRT{value}", report: "TFRB{any:2}T{value:2}" }
  subwoofer_level: { <<: *level, command: SWL, min: -15, alternatives: [{ <<: *halves, command: SWL }] }
  center_level: { <<: *level, command: CTL, min: -12, alternatives: [{ <<: *halves, command: CTL }] }
  tuner_preset:
    type: number
    command: PRS
    min: 1
    max: 40
    format: hex
    unknown: "00"
    only_while: { source: [FM, AM, Tuner, DAB] }
  display_brightness: { type: select, command: DIM, values: { Bright: "00", Dim: "01", Dark: "02", "Off": "03" } }
  sleep_timer: { type: number, command: SLP, min: 0, max: 90, format: hex, values: { 0: "OFF" } }
  hdmi_output:
    type: select
    command: HDO
    values: { Main: "01", Sub: "02", Both: "03" }
    more_values: { Analogue: "00", Both (main): "04", Both (sub): "05" }
    category: config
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
  # NJALINK chooses addresses. The other reports are "no picture", and the first frame of a BMP or JPEG itself.
  image_url:
    {
      <<: *track,
      one_address: true,
      before_query: NJALINK,
      query: NJAREQ,
      report: ["NJA2-{value}", "NJAn{value}", "NJA00{value}", "NJA10{value}"],
    }
  elapsed: { <<: *time, report: "NTM{value}/{any}" }
  duration: { <<: *time, report: "NTM{any}/{value}" }
  audio_input: { <<: *audio, report: "IFA{value},{any}" }
  audio_format: { <<: *audio, report: "IFA{any},{value},{any}" }
  sample_rate: { <<: *audio, unit: kHz, report: "IFA{any},{any},{value},{any}" }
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
  answers:
    IFAQSTN: "IFAHDMI 1,PCM,48 kHz,2.0 ch,Stereo,2.1 ch,"
    TPDQSTN: TPDF122C 50
    NTMQSTN: "NTM06:19/--:--"
    NJALINK: NJALINK

notes:
  cable: A network cable, or a straight serial cable.
  setup:
    - Switch on Network Standby, which older menus call Network Control. Otherwise the unit leaves the network in standby.
  behaviour:
    - The table rests on Onkyo's ISCP workbook as other projects give it, on the aioonkyo client and on owners' reports.
    - "`volume` is the number on the wire unless `volume_steps` is `half`. On the network a unit says whether it counts in half steps, as the TX-RZ710 and TX-RZ50 do. `av2mqtt probe` and `add` then write `half`, and a device that is set otherwise gets a warning, and stays as it is."
    - With `whole`, the range of `volume` grows to 200 once the unit has reported more than 100, so that what was read can be sent back. `volume_level` still ends at 100.
    - On the network, inputs take the names that their owner has given them, and those that are disabled in the unit are hidden.
    - "`subwoofer_level` and `center_level` are the temporary levels. A unit that counts whole decibels gets the nearest."
    - The highest volume is 50, 80 or 100 by model. Pioneer's VSX-832 counts to 200, which `half` shows as 0 to 100.
    - On a network source, the unit is told to give covers as addresses (`NJALINK`), which other controllers then get too. It has one address for all, so `image_url` gains a query that changes with the track. A unit that only sends the picture itself has no `image_url`.
    - Zones 2 to 4 appear once the unit has answered for them.
    - On older models, the sound modes `Dolby Surround` and `DTS Neural:X` are PLII Movie and Neo:6 Cinema.
    - Older Pioneer receivers speak another protocol.
  unconfirmed:
    - A sound mode has one code and, over the years, several names. Pioneer's differ most.
  omitted:
    - The toggle for mute. Send `toggle` to `mute`.
