# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Yamaha
name: YNCA receiver
description: A Yamaha receiver from 2010 on, by YNCA.
protocol: lines

port: 50000
serial: { baud: 9600 }
network: { hangs_up_after: 40 }
prefix: "@"
reply_prefix: "@"
terminator: "\r\n"
encoding: utf8
gap_ms: 100
timeout_ms: 2000
listen_ms: 300
poll_interval: 0
refused: [UNDEFINED, RESTRICTED]
# A sleeping unit loses the first command.
on_connect: [{ command: "SYS:MODELNAME=?" }, { command: "SYS:MODELNAME=?" }]
forms: { set: "{command}={value}", query: "{command}=?", report: "{command}={value}" }
inputs: [{ query: "SYS:INPNAME=?", report: "SYS:INPNAME{value}={name}" }]
probe: { query: "SYS:MODELNAME=?", report: "SYS:MODELNAME={any}" }

options:
  tone_commands:
    description: Which commands the model has for bass and treble. With `auto` the unit shows which.
    choices:
      auto: {}
      SPBASS: { properties: { bass: { command: "MAIN:SPBASS" }, treble: { command: "MAIN:SPTREBLE" } } }
      TONEBASS: { properties: { bass: { command: "MAIN:TONEBASS" }, treble: { command: "MAIN:TONETREBLE" } } }

x-power: &power { type: switch, values: { "ON": "On", "OFF": Standby } }
x-switch: &switch { type: switch, values: { "ON": "On", "OFF": "Off" } }
x-volume: &volume { type: number, min: -80.5, max: 16.5, step: 0.5, decimals: 1, unit: dB }
x-up: &up { type: action, code: Up, report: "{command}={any}" }
x-down: &down { type: action, code: Down, report: "{command}={any}" }
x-transport: &transport
  type: action
  command: "MAIN:PLAYBACK"
  only_while:
    source:
      [
        Net Radio,
        Server,
        USB,
        Bluetooth,
        AirPlay,
        Spotify,
        Deezer,
        Tidal,
        Qobuz,
        Amazon Music,
        Napster,
        Pandora,
        Rhapsody,
        SiriusXM,
        Sirius Internet Radio,
        MusicCast Link,
        PC,
        iPod,
        iPod (USB),
        Dock,
      ]
x-tuner: &tuner { only_while: { source: Tuner } }
x-preset: &preset { <<: *tuner, type: number, min: 1, max: 40, unknown: No Preset }
x-fact: &fact { type: sensor, category: diagnostic }

zones: { main: MAIN, zone2: ZONE2, zone3: ZONE3, zone4: ZONE4 }
optional_zones: [zone2, zone3, zone4, zone_b]
zone_properties:
  power: { <<: *power, command: "{zone}:PWR" }
  volume: { <<: *volume, command: "{zone}:VOL" }
  volume_up: { <<: *up, command: "{zone}:VOL" }
  volume_down: { <<: *down, command: "{zone}:VOL" }
  mute: { type: switch, command: "{zone}:MUTE", values: { "ON": ["On", Att -20 dB, Att -40 dB], "OFF": "Off" } }
  source:
    type: select
    command: "{zone}:INP"
    values:
      {
        HDMI 1: HDMI1,
        HDMI 2: HDMI2,
        HDMI 3: HDMI3,
        HDMI 4: HDMI4,
        HDMI 5: HDMI5,
        HDMI 6: HDMI6,
        HDMI 7: HDMI7,
        AV 1: AV1,
        AV 2: AV2,
        AV 3: AV3,
        AV 4: AV4,
        AV 5: AV5,
        AV 6: AV6,
        AV 7: AV7,
        Audio: AUDIO,
        Audio 1: AUDIO1,
        Audio 2: AUDIO2,
        Audio 3: AUDIO3,
        Audio 4: AUDIO4,
        Audio 5: AUDIO5,
        V-Aux: [V-AUX, VAUX],
        Phono: PHONO,
        TV: TV,
        Tuner: TUNER,
        Net Radio: [NET RADIO, NETRADIO],
        Server: SERVER,
        USB: USB,
        Bluetooth: [Bluetooth, BT],
        AirPlay: AirPlay,
        Spotify: Spotify,
      }
    more_values:
      Aux: AUX
      CD: CD
      Coaxial 1: COAXIAL1
      Coaxial 2: COAXIAL2
      Optical 1: OPTICAL1
      Optical 2: OPTICAL2
      Line 1: LINE1
      Line 2: LINE2
      Line 3: LINE3
      Multi Ch: [MULTI CH, MULTICH]
      Dock: DOCK
      iPod: iPod
      iPod (USB): iPod (USB)
      UAW: UAW
      PC: PC
      MusicCast Link: [MusicCast Link, MCLINK]
      Amazon Music: Amazon Music
      Deezer: Deezer
      Napster: Napster
      Pandora: Pandora
      Qobuz: Qobuz
      Rhapsody: Rhapsody
      Tidal: TIDAL
      Sirius: SIRIUS
      Sirius Internet Radio: SIRIUS InternetRadio
      SiriusXM: SiriusXM
  sleep_timer:
    { type: number, command: "{zone}:SLEEP", values: { 0: "Off", 30: 30 min, 60: 60 min, 90: 90 min, 120: 120 min } }
  volume_limit:
    type: number
    command: "{zone}:MAXVOL"
    description: The unit's own limit.
    values:
      {
        -30: "-30.0",
        -25: "-25.0",
        -20: "-20.0",
        -15: "-15.0",
        -10: "-10.0",
        -5: "-5.0",
        0: "0.0",
        5: "5.0",
        10: "10.0",
        15: "15.0",
        16.5: "16.5",
      }
    unit: dB
    category: config
  scene:
    type: number
    set: "{zone}:SCENE=Scene {value}"
    min: 1
    max: 12
    stateless: true
    description: Recalls a scene. max_volume cannot bind a volume that is stored in it.

replaceable: [tuner_band, tuner_preset, dab_preset]
properties:
  system_power: { <<: *power, command: "SYS:PWR" }
  zone2_source: &follower { values: { Main zone: Main Zone Sync } }
  zone3_source: *follower
  zone4_source: *follower
  zone_b_power: { <<: *power, command: "MAIN:PWRB" }
  zone_b_volume: { <<: *volume, command: "MAIN:ZONEBVOL" }
  zone_b_volume_up: { <<: *up, command: "MAIN:ZONEBVOL" }
  zone_b_volume_down: { <<: *down, command: "MAIN:ZONEBVOL" }
  zone_b_mute: { <<: *switch, command: "MAIN:ZONEBMUTE" }
  attenuation:
    { type: select, command: "MAIN:MUTE", values: { "Off": "Off", 20 dB: Att -20 dB, 40 dB: Att -40 dB, Full: "On" } }
  sound_mode:
    type: select
    command: "MAIN:SOUNDPRG"
    values:
      {
        2ch Stereo: 2ch Stereo,
        5ch Stereo: 5ch Stereo,
        7ch Stereo: 7ch Stereo,
        9ch Stereo: 9ch Stereo,
        All-Ch Stereo: All-Ch Stereo,
        Surround Decoder: Surround Decoder,
        Standard: Standard,
        Drama: Drama,
        Sci-Fi: Sci-Fi,
        Adventure: Adventure,
        Spectacle: Spectacle,
        Sports: Sports,
        Action Game: Action Game,
        Roleplaying Game: Roleplaying Game,
        Music Video: Music Video,
        Mono Movie: Mono Movie,
        Hall in Munich: Hall in Munich,
        Hall in Vienna: Hall in Vienna,
        Chamber: Chamber,
        Cellar Club: Cellar Club,
        The Roxy Theatre: The Roxy Theatre,
        The Bottom Line: The Bottom Line,
      }
    more_values:
      11ch Stereo: 11ch Stereo
      Arena: Arena
      Church in Freiburg: Church in Freiburg
      Church in Royaumont: Church in Royaumont
      Church in Tokyo: Church in Tokyo
      Disco: Disco
      Enhanced: Enhanced
      Hall in Amsterdam: Hall in Amsterdam
      Hall in Frankfurt: Hall in Frankfurt
      Hall in Munich A: Hall in Munich A
      Hall in Munich B: Hall in Munich B
      Hall in Stuttgart: Hall in Stuttgart
      Hall in USA A: Hall in USA A
      Hall in USA B: Hall in USA B
      Pavilion: Pavilion
      Recital/Opera: Recital/Opera
      Village Gate: Village Gate
      Village Vanguard: Village Vanguard
      Warehouse Loft: Warehouse Loft
  straight: { <<: *switch, command: "MAIN:STRAIGHT" }
  enhancer: { <<: *switch, command: "MAIN:ENHANCER" }
  pure_direct: { <<: *switch, command: "MAIN:PUREDIRMODE" }
  direct:
    {
      <<: *switch,
      command: "MAIN:DIRMODE",
      poll_interval: 60,
      description: The RX-V473 has it in place of Pure Direct.,
    }
  bass:
    type: number
    command: "MAIN:SPBASS"
    alternatives: [{ command: "MAIN:TONEBASS" }]
    min: -6
    max: 6
    step: 0.5
    decimals: 1
    unit: dB
  treble: { like: bass, command: "MAIN:SPTREBLE", alternatives: [{ command: "MAIN:TONETREBLE" }] }
  hdmi_output:
    type: select
    command: "MAIN:HDMIOUT"
    values: { "Off": "Off", Out 1: OUT1, Out 2: OUT2, Both: OUT1 + 2 }
    category: config
  hdmi_output1: { <<: *switch, command: "SYS:HDMIOUT1", category: config, description: On the RX-A6A and TSR-700. }
  hdmi_output2: { like: hdmi_output1, command: "SYS:HDMIOUT2" }
  play: { <<: *transport, code: Play }
  pause: { <<: *transport, code: Pause }
  stop: { <<: *transport, code: Stop }
  next: { <<: *transport, code: Skip Fwd }
  previous: { <<: *transport, code: Skip Rev }
  # METAINFO draws a source's title too, under that source's own word for it.
  station:
    {
      type: sensor,
      query: "NETRADIO:METAINFO=?",
      report: "NETRADIO:STATION={value}",
      only_while: { source: Net Radio },
    }
  artist:
    { type: sensor, query: "SPOTIFY:METAINFO=?", report: "SPOTIFY:ARTIST={value}", only_while: { source: Spotify } }
  title:
    {
      type: sensor,
      push: ["NETRADIO:SONG={value}", "SPOTIFY:TRACK={value}"],
      only_while: { source: [Net Radio, Spotify] },
    }
  # A model with DAB has its FM tuner there too.
  tuner_band:
    <<: *tuner
    type: select
    command: "TUN:BAND"
    alternatives: [{ command: "DAB:BAND" }]
    values: { FM: FM, AM: AM, DAB: DAB }
  tuner_preset: { <<: *preset, command: "TUN:PRESET", alternatives: [{ command: "DAB:FMPRESET" }] }
  dab_preset: { <<: *preset, command: "DAB:DABPRESET", label: DAB preset, featured: false }
  tuner_frequency:
    <<: *tuner
    type: number
    command: "TUN:FMFREQ"
    alternatives: [{ command: "DAB:FMFREQ" }]
    min: 87.5
    max: 108
    step: 0.05
    decimals: 2
    unit: MHz
  zone_status:
    { <<: *fact, command: "MAIN:AVAIL", values: { Ready: Ready, Not ready: Not Ready, Not connected: Not Connected } }
  model_name: { <<: *fact, command: "SYS:MODELNAME", in_standby: true }
  firmware: { <<: *fact, command: "SYS:VERSION", in_standby: true }

simulator:
  in_standby: RESTRICTED
  answers:
    "SYS:MODELNAME=?": "SYS:MODELNAME=RX-A810"
    "SYS:VERSION=?": "SYS:VERSION=1.80/2.01"
    "SYS:INPNAME=?": ["SYS:INPNAMEHDMI1=HDMI 1", "SYS:INPNAMEHDMI2=HDMI 2"]

notes:
  cable: A network cable, or a serial cable.
  setup:
    - To be switched on through the network, the unit probably needs Network Standby.
  behaviour:
    - The table rests on the ynca client, and on its owners' logs of 16 models.
    - The unit takes one network client at a time.
    - Zones 2 to 4 and Zone B appear once the unit has answered for them. What a model lacks is refused, and stays unknown.
    - Inputs take the names from the unit's own menu.
    - Models have one of two commands for the tone, and for the tuner. Where the first is refused, the other is used.
    - A zone that is wired for fixed output reports a volume, and ignores changes to it.
  unconfirmed:
    - The kind of serial cable, and that text is UTF-8.
    - The codes of the inputs `Amazon Music` and `Qobuz`.
  omitted:
    - Steps of 1, 2 and 5 dB, and the toggle for mute. Set `volume`, or send `toggle` to `mute`.
    - "`BASIC`, whose lines vary by model. Each value is asked for by itself."
