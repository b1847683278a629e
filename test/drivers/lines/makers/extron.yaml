vendor: Extron
protocol: lines
port: 23
serial: { baud: 9600 }
terminator: ""
reply_terminator: "\r\n"
refused: "E{any:2}"
network:
  login: [{ expect: "Password:" }, { send: "{password}\r" }, { expect: [Login Administrator, Login User] }]
  hangs_up_after: 300
on_connect: [{ command: "\e3CV\r" }]
zones: { output1: "1", output2: "2" }
zone_properties:
  source:
    type: select
    set: "{value}*{zone}!"
    query: "{zone}!"
    values: { Laptop: "1", Camera: "2", Player: "3" }
    report: ["Out{zone} In{value} All", "Out{zone} In{value} Vid"]
  picture_mute:
    {
      type: switch,
      set: "{zone}*{value}B",
      query: "{zone}B",
      report: "Vmt{zone}*{value}",
      values: { "ON": "1", "OFF": "0" },
    }
simulator: { answers: { "\e3CV\r": Vrb3 } }
