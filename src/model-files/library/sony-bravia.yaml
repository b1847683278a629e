# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Sony
name: Bravia
description: A Sony Bravia television or professional display, by Simple IP Control.
device_class: tv
protocol: lines

port: 20060
network: { hangs_up_after: 30 }
prefix: "*S"
reply_prefix: "*S"
terminator: "\n"
timeout_ms: 2000
poll_interval: 0
# Success has the same bytes as the value zero. Only the request in flight tells them apart.
accepted: "A{sent:2-5}0000000000000000"
refused: ["A{sent:2-5}FFFFFFFFFFFFFFFF", "A{sent:2-5}NNNNNNNNNNNNNNNN"]
forms:
  set: "C{command}0000000000000{value:3}"
  query: "E{command}################"
  report: "A{command}0000000000000{value:3}"
  push: "N{command}0000000000000{value:3}"
probe: { query: "EPOWR################", report: "APOWR{any:16}" }

x-switch: &switch { type: switch, values: { "ON": "001", "OFF": "000" } }
x-whole: &whole { set: "C{command}{value:16}", report: "A{command}{value:16}", push: "N{command}{value:16}" }

properties:
  power: { <<: *switch, command: POWR, timeout_ms: 10000 }
  source:
    <<: *whole
    type: select
    command: INPT
    values:
      HDMI 1: "0000000100000001"
      HDMI 2: "0000000100000002"
      HDMI 3: "0000000100000003"
      HDMI 4: "0000000100000004"
      Composite: "0000000300000001"
      Component: "0000000400000001"
      Screen mirroring: "0000000500000001"
      VGA: "0000000600000001"
      TV: "0000000000000000"
    more_values:
      SCART: "0000000200000001"
      Composite 2: "0000000300000002"
      Composite 3: "0000000300000003"
      Component 2: "0000000400000002"
      Component 3: "0000000400000003"
  volume: { type: number, command: VOLU, min: 0, max: 100, digits: 3 }
  volume_up: { type: action, command: IRCC, code: "030" }
  volume_down: { type: action, command: IRCC, code: "031" }
  mute: { <<: *switch, command: AMUT }
  # Sources differ on the sense of this notification, so it only has the value read again.
  picture_mute: { <<: *switch, command: PMUT, push: "NPMUT{any:16}" }
  scene:
    <<: *whole
    type: select
    command: SCEN
    push: none
    values: { Auto: "auto############", Auto 24p sync: "auto24pSync#####", General: "general#########" }
    follows: source
  play: { type: action, command: IRCC, code: "078" }
  pause: { type: action, command: IRCC, code: "084" }
  stop: { type: action, command: IRCC, code: "081" }
  key:
    type: key
    command: IRCC
    values:
      {
        up: "009",
        down: "010",
        left: "012",
        right: "011",
        ok: "013",
        back: "008",
        home: "006",
        options: "007",
        info: "005",
        channel_up: "033",
        channel_down: "034",
        mute: "032",
        hdmi1: "124",
        hdmi2: "125",
        hdmi3: "126",
        hdmi4: "127",
        "0": "027",
        "1": "018",
        "2": "019",
        "3": "020",
        "4": "021",
        "5": "022",
        "6": "023",
        "7": "024",
        "8": "025",
        "9": "026",
      }
  mac_address: { type: sensor, query: "EMADReth0############", report: "AMADR{value:12}####", category: diagnostic }

simulator: { in_standby: "A{sent:2-5}FFFFFFFFFFFFFFFF", answers: { "EMADReth0############": "AMADR00005E005301####" } }

notes:
  cable: A network cable.
  setup:
    - Under Network and Internet, switch on "Control remotely". Under Home network and IP control, switch on "Simple IP control".
    - To be switched on from standby, the set probably needs "Remote start" too.
  behaviour:
    - The table rests on Sony's overview of the protocol, on digests of its command tables, and on control systems' drivers.
    - The set closes a connection after 30 idle seconds, so it is asked for its power every 19.
    - Some European models have fewer commands.
  unconfirmed:
    - The input `TV` is all zeros, which one source gives as "no input". It may show while an app is running.
    - The codes of `SCART` and of the further analogue inputs, which follow the pattern of the others.
  omitted:
    - The toggles for power and picture. Send `toggle` to `power` or `picture_mute`.
    - The channel and picture-in-picture commands of older sets, whose parameters were not found.
