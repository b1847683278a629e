# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: Monoprice
name: "10761"
description: A six-zone amplifier, with up to two more chained to it.
protocol: lines

serial: { baud: 9600 }
reply_prefix: "#"
reply_terminator: "\r\n"
prompt: "#"
echoes: true
timeout_ms: 2000
poll_interval: 15
refused: Command Error.
forms: { set: "<{zone}{command}{value}", query: "?{zone}" }
probe: { query: "?11", report: ">11{any:20}" }

zones: { zone1: "11", zone2: "12", zone3: "13", zone4: "14", zone5: "15", zone6: "16" }
options:
  units:
    description: How many amplifiers are chained. The second has zones 7 to 12, and the third 13 to 18.
    choices:
      "1": {}
      "2": { zones: &second { zone7: "21", zone8: "22", zone9: "23", zone10: "24", zone11: "25", zone12: "26" } }
      "3":
        { zones: { <<: *second, zone13: "31", zone14: "32", zone15: "33", zone16: "34", zone17: "35", zone18: "36" } }

# A zone answers while it is off, with ten fields of two digits each.
x-switch: &switch { type: switch, values: { "ON": "01", "OFF": "00" }, in_standby: true }
x-number: &number { type: number, digits: 2, in_standby: true }
zone_properties:
  power: { <<: *switch, command: PR, report: ">{zone}{any:2}{value:2}{any:16}" }
  mute: { <<: *switch, command: MU, report: ">{zone}{any:4}{value:2}{any:14}" }
  do_not_disturb: { <<: *switch, command: DT, report: ">{zone}{any:6}{value:2}{any:12}", category: config }
  volume: { <<: *number, command: VO, min: 0, max: 38, report: ">{zone}{any:8}{value:2}{any:10}" }
  treble: { <<: *number, command: TR, min: -7, max: 7, offset: -7, report: ">{zone}{any:10}{value:2}{any:8}" }
  bass: { <<: *number, command: BS, min: -7, max: 7, offset: -7, report: ">{zone}{any:12}{value:2}{any:6}" }
  balance: { <<: *number, command: BL, min: -10, max: 10, offset: -10, report: ">{zone}{any:14}{value:2}{any:4}" }
  source:
    type: select
    command: CH
    values: { Source 1: "01", Source 2: "02", Source 3: "03", Source 4: "04", Source 5: "05", Source 6: "06" }
    report: ">{zone}{any:16}{value:2}{any:2}"
    in_standby: true
  paging: { <<: *switch, read_only: true, command: PA, report: ">{zone}{value:2}{any:18}" }
  keypad: { <<: *switch, read_only: true, query: "?{zone}", report: ">{zone}{any:18}{value:2}", category: diagnostic }

simulator: { reports_changes: false }

notes:
  cable: A straight serial cable. A unit with a network port takes the same commands there, as `tcp://HOST:PORT`.
  behaviour:
    - The table rests on the pymonoprice client, openHAB's binding and an owner's log.
    - There is no main power; each zone has its own.
    - The amplifier confirms nothing and reports nothing, so each command is read back, and keypad changes show at the next poll.
    - Only the 12 V trigger starts paging. While it lasts, every zone says that it is on.
    - The line speed returns to 9600 after a loss of mains, so leave it there.
    - The Dayton DAX88, Xantech's amplifiers and the Monoprice 31028 have other codes. They need a model file.
  unconfirmed:
    - The kind of cable, and the port of a networked unit.
  omitted:
    - The queries for one field and for a whole unit. A zone's line gives all its fields.
