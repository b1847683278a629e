vendor: Samsung
protocol: lines
port: 1515
encoding: hex
options:
  display_id: { description: The ID in the display's menu., min: 0, max: 253, default: 0 }
prefix: AA
terminator: ""
reply_header: "AA FF {display_id} {length}"
checksum: { method: sum, skip: 1 }
accepted: "41 {sent:1-1} {any}"
refused: "4E {sent:1-1} {any:1}"
# One query gives the power, volume, mute and input.
forms: { set: "{command} {display_id} 01 {value}", query: "00 {display_id} 00" }
properties:
  power: { type: switch, command: "11", report: ["41 00 {value:1} {any:6}", "41 11 {value}"] }
  volume:
    { type: number, command: "12", min: 0, max: 100, report: ["41 00 {any:1} {value:1} {any:5}", "41 12 {value}"] }
  mute: { type: switch, command: "13", report: ["41 00 {any:2} {value:1} {any:4}", "41 13 {value}"] }
  source:
    type: select
    command: "14"
    values: { HDMI 1: "21", HDMI 2: "23", DisplayPort: "25" }
    report: ["41 00 {any:3} {value:1} {any:3}", "41 14 {value}"]
simulator: { reports_changes: false }
