vendor: Dayton Audio
protocol: lines
serial: { baud: 9600 }
reply_terminator: "\r\n"
forms: { set: "<{zone}{command}{value}", query: "?{zone}" }
zones: { zone1: "01", zone2: "02", zone3: "03", zone4: "04", zone5: "05", zone6: "06", zone7: "07", zone8: "08" }
zone_properties:
  power: { type: switch, command: PR, values: { "ON": "01", "OFF": "00" }, report: ">{zone}{any:2}{value:2}{any:16}" }
  volume: { type: number, command: VO, min: 0, max: 38, digits: 2, report: ">{zone}{any:8}{value:2}{any:10}" }
  bass:
    { type: number, command: BS, min: -12, max: 12, offset: -12, digits: 2, report: ">{zone}{any:12}{value:2}{any:6}" }
  source:
    { type: select, command: CH, values: { Line 1: "01", Wi-Fi: "08" }, report: ">{zone}{any:16}{value:2}{any:2}" }
simulator: { reports_changes: false }
