vendor: Optoma
protocol: lines
serial: { baud: 9600 }
options:
  projector_id: { description: The ID in the projector's menu., min: 0, max: 99, digits: 2, default: 0 }
prefix: "~{projector_id}"
ignore_case: true
accepted: P
refused: F
properties:
  power:
    type: switch
    set: "00 {value}"
    query: "124 1"
    values: { "ON": "1", "OFF": "0" }
    report: "Ok{value}"
    push: { line: "INFO{value}", values: { "ON": "1", "OFF": ["0", "2"] } }
    timeout_ms: 40000
  # Inputs are set with one code and read with another.
  source:
    type: select
    set: "12 {value}"
    query: "121 1"
    values: { HDMI 1: "1", HDMI 2: "15", VGA: "5" }
    report: { line: "Ok{value}", values: { HDMI 1: "7", HDMI 2: "8", VGA: "2" } }
  lamp_hours: { type: sensor, unit: h, digits: 5, query: "150 1", report: "Ok{any:1}{value:5}{any}" }
simulator: { reports_changes: false }
