# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: BenQ
name: Projector
description: A BenQ projector, on its serial or network port.
device_class: projector
protocol: lines

port: 8000
serial: { baud: 115200 }
# A sleeping W4100i loses the first byte, which is why a carriage return leads.
prefix: "\r*"
terminator: ["#\r", "\r"]
reply_prefix: "*"
reply_terminator: ["#\r\n", "#", "\r", "\n"]
prompt: ">"
echoes: true
ignore_case: true
timeout_ms: 5000
listen_ms: 2000
# It does not say that it is warming or cooling.
waking_ms: 60000
# Some models put the refusal behind the command's name.
refused:
  [Illegal format, Unsupported item, Block item, "{any}=Illegal format", "{any}=Unsupported item", "{any}=Block item"]
forms: { set: "{command}={value}", query: "{command}=?", report: "{command}={value}" }
probe: { query: "pow=?", report: [pow=on, pow=off, Block item] }

x-switch: &switch { type: switch, values: { "ON": "on", "OFF": "off" } }

properties:
  power: { <<: *switch, command: pow, poll_interval: 10, timeout_ms: 100000 }
  source:
    type: select
    command: sour
    values:
      {
        HDMI 1: hdmi,
        HDMI 2: hdmi2,
        HDMI 3: hdmi3,
        Computer 1: RGB,
        Computer 2: RGB2,
        Component: ypbr,
        Composite: vid,
        S-Video: svid,
        DVI-D: dvid,
        HDBaseT: hdbaset,
        Network: network,
        USB reader: usbreader,
      }
    more_values:
      HDMI 4: hdmi4
      DisplayPort: dp
      Computer 3: RGB3
      Component 2: ypbr2
      DVI-A: dvia
      SDI: sdi
      USB display: usbdisplay
      Wireless: wireless
      Smart system: smartsystem
    poll_interval: 10
  volume: { type: number, command: vol, min: 0, max: 20 }
  volume_up: { type: action, set: vol=+, report: vol=+ }
  volume_down: { type: action, set: vol=-, report: vol=- }
  mute: { <<: *switch, command: mute }
  picture_mute: { <<: *switch, command: blank }
  picture_mode:
    type: select
    command: appmod
    values:
      {
        Bright: bright,
        Vivid: vivid,
        Cinema: cine,
        Game: game,
        User 1: user1,
        User 2: user2,
        Bright Cinema: brightcine,
        Filmmaker: filmmaker,
        ISF Day: isfday,
        ISF Night: isfnight,
      }
    more_values:
      Dynamic: dynamic
      Presentation: preset
      Standard: std
      sRGB: srgb
      Living Room: livingroom
      Sport: sport
      Football: football
      Football Bright: footballbt
      Infographic: infographic
      DICOM: dicom
      THX: thx
      Silence: silence
      DCI-P3: dci-p3
      3D: threed
      User 3: user3
      HDR: hdr
      HDR10: hdr10
      HDR10+: hdr+
      HLG: hlg
      Filmmaker HDR: filmmakerhdr
      AI Cinema: aicine
      HDR AI Cinema: hdraicine
  lamp_mode: { type: select, command: lampm, values: { Normal: lnor, Eco: eco, Smart Eco: seco }, category: config }
  aspect_ratio:
    { type: select, command: asp, values: { Auto: auto, "4:3": "4:3", "16:9": "16:9", Letterbox: lbox, Wide: wide } }
  color_temperature:
    { type: select, command: ct, values: { Warm: warm, Normal: normal, Cool: cool, Native: native }, category: config }
  mode_3d:
    type: select
    command: 3d
    label: 3D mode
    values: { "Off": "off", Auto: auto, Top and bottom: tb, Frame sequential: fs, Frame packing: fp, Side by side: sbs }
    category: config
  direct_power_on: { <<: *switch, command: directpower, category: config, in_standby: true, poll_interval: 600 }
  key:
    { type: key, set: "{value}", values: { up: up, down: down, left: left, right: right, ok: enter }, timeout_ms: 300 }
  lamp_hours: { type: sensor, command: ltim, unit: h, category: diagnostic, in_standby: true, poll_interval: 600 }
  # The W700 gives its bare name.
  model_name:
    {
      type: sensor,
      command: modelname,
      report: ["modelname={value}", "{value}"],
      category: diagnostic,
      poll_interval: 0,
    }

simulator: { capitals: true, in_standby: Block item, answers: { "modelname=?": modelname=W1110, "ltim=?": ltim=1383 } }

notes:
  cable: A network cable, or a null-modem cable.
  setup:
    - The serial speed is set in the projector's menu. Where it is not 115200, give the device its `serial.baud`.
    - Keep the network on in standby, or the projector cannot be switched on through it.
  behaviour:
    - The table rests on the benqprojector client, which owners have run on 13 models.
    - The projector does not say that it is warming or cooling, so there is no `power_state`. It refuses or ignores commands then, so a setting is tried again for 60 seconds after power-on, and power for 100 seconds after any change of power.
    - Only some models take a number for `volume`. The others refuse it, and take `volume_up` and `volume_down`.
    - Inputs and modes differ by model. What yours lacks is refused.
    - Some BenQ flat panels speak other protocols.
  unconfirmed:
    - The serial line's settings and the kind of cable.
