# yaml-language-server: $schema=../../../config/schema/model.schema.json
vendor: NAD
name: Receiver
description: A NAD receiver or amplifier that speaks the text protocol 2.x, such as the T 748, T 777, T 778, T 787 or C 356BEE.
protocol: lines

port: 23
serial: { baud: 115200 }
reply_prefix: "\n"
reply_terminator: ["\r", "\n"]
encoding: utf8
ignore_case: true
listen_ms: 500
poll_interval: 0
forms: { set: "{command}={value}", query: "{command}?", report: "{command}={value}" }
inputs:
  - { query: "Source{value}.Enabled?", report: "Source{value}.Enabled={enabled}" }
  - { query: "Source{value}.Name?", report: "Source{value}.Name={name}" }
probe: { query: "Main.Model?", report: "Main.Model={any}" }

options:
  series:
    description: The C 356BEE and its relatives name their inputs, and their volume is a motor that can only be stepped.
    choices:
      receiver: {}
      c356bee:
        remove:
          [
            volume,
            lowest_volume,
            highest_volume,
            zone2_*,
            tuner_*,
            sound_mode,
            audio_*,
            video_*,
            sample_rate,
            "*_temperature",
            bass,
            treble,
            tone_defeat,
            dimmer,
            sleep_timer,
          ]
        properties:
          source:
            {
              remove_values: "*",
              values: { CD: CD, Tuner: TUNER, Disc/MDC: DISC/MDC, Aux: AUX, Tape 2: TAPE2, MP: MP },
              more_values: { Video: Video, Disc: Disc, iPod: Ipod },
            }

x-switch: &switch { type: switch, values: { "ON": "On", "OFF": "Off" } }
x-fact: &fact { type: sensor, category: diagnostic }

zones: { main: Main, zone2: Zone2 }
optional_zones: zone2
zone_properties:
  power: { <<: *switch, command: "{zone}.Power" }
  volume: { type: number, command: "{zone}.Volume", min: -99, max: 19, unit: dB, wider: { step: 0.5 } }
  volume_up: { type: action, set: "{zone}.Volume+", report: ["{zone}.Volume={any}", "{zone}.Volume+"] }
  volume_down: { type: action, set: "{zone}.Volume-", report: ["{zone}.Volume={any}", "{zone}.Volume-"] }
  mute: { <<: *switch, command: "{zone}.Mute" }
  source:
    type: select
    command: "{zone}.Source"
    values:
      {
        Source 1: "1",
        Source 2: "2",
        Source 3: "3",
        Source 4: "4",
        Source 5: "5",
        Source 6: "6",
        Source 7: "7",
        Source 8: "8",
        Source 9: "9",
        Source 10: "10",
        Source 11: "11",
        Source 12: "12",
      }
    # Stereo amplifiers have names in place of numbers.
    more_values:
      {
        CD: CD,
        Tuner: TUNER,
        Disc/MDC: DISC/MDC,
        Aux: AUX,
        Tape 2: TAPE2,
        MP: MP,
        Video: Video,
        Disc: Disc,
        iPod: Ipod,
      }

properties:
  sound_mode:
    type: select
    command: Main.ListeningMode
    values:
      {
        "Off": None,
        Stereo Downmix: StereoDownmix,
        Enhanced Stereo: EnhancedStereo,
        EARS: EARS,
        Pro Logic: ProLogic,
        PLII Movie: PLIIMovie,
        PLII Music: PLIIMusic,
        "Neo:6 Cinema": NEO6Cinema,
        "Neo:6 Music": NEO6Music,
        Analog Bypass: AnalogBypass,
        "Neural:X": NeuralX,
      }
  bass: { type: number, command: Main.Bass, min: -10, max: 10, unit: dB }
  treble: { like: bass, command: Main.Treble }
  tone_defeat: { <<: *switch, command: Main.ToneDefeat }
  dimmer: { <<: *switch, command: Main.Dimmer, category: config }
  speaker_a: { <<: *switch, command: Main.SpeakerA }
  speaker_b: { <<: *switch, command: Main.SpeakerB }
  sleep_timer: { type: number, command: Main.Sleep, min: 0, max: 90 }
  # Going to Fixed can jump to a level that max_volume has never seen.
  zone2_volume_control:
    { type: select, command: Zone2.VolumeControl, values: { Variable: Variable, Fixed: Fixed }, dangerous: true }
  zone2_fixed_volume:
    { type: number, command: Zone2.VolumeFixed, min: -99, max: 19, unit: dB, limited: true, category: config }
  tuner_band: { type: select, command: Tuner.Band, values: { FM: FM, AM: AM }, follows: source }
  tuner_frequency:
    {
      type: number,
      command: Tuner.FM.Frequency,
      min: 87.5,
      max: 108,
      step: 0.05,
      decimals: 1,
      unit: MHz,
      follows: tuner_band,
    }
  tuner_preset:
    type: number
    command: Tuner.FM.Preset
    report: ["Tuner.FM.Preset={value}", "Tuner.Preset={value}"]
    min: 1
    max: 40
    follows: tuner_band
  audio_format: { <<: *fact, command: Main.Audio.CODEC }
  audio_channels: { <<: *fact, command: Main.Audio.Channels }
  sample_rate: { <<: *fact, command: Main.Audio.Rate, unit: kHz }
  video_resolution: { <<: *fact, command: Main.Video.Resolution }
  supply_temperature: { <<: *fact, command: Main.Temp.PSU, unit: °C }
  front_temperature: { <<: *fact, command: Main.Temp.Front, unit: °C }
  lowest_volume: { <<: *fact, command: Main.Volume.Min, unit: dB }
  highest_volume: { <<: *fact, command: Main.Volume.Max, unit: dB }
  model_name: { <<: *fact, command: Main.Model, in_standby: true }
  firmware: { <<: *fact, command: Main.Version, in_standby: true }

simulator:
  in_standby: ""
  answers:
    "Main.Model?": Main.Model=T778
    "Main.Audio.CODEC?": Main.Audio.CODEC=PCM
    "Main.Audio.Channels?": Main.Audio.Channels=3/2.1
    "Main.Audio.Rate?": Main.Audio.Rate=48
    "Main.Video.Resolution?": Main.Video.Resolution=3840x2160p60
    "Main.Volume.Min?": Main.Volume.Min=-99
    "Main.Volume.Max?": Main.Volume.Max=19

notes:
  cable: A network cable, or a serial cable.
  behaviour:
    - The table rests on the nad-receiver client, two other integrations and an owner's dump of a T 778.
    - The unit is silent about what it lacks, so those values stay unknown. The tuner answers only while it is the source.
    - Inputs take the names from the unit's own menu, and those that are disabled there are hidden.
    - A stereo amplifier's inputs have names, such as `CD` and `Tuner`, which work with any `series`.
    - Once the unit has reported half a decibel, `volume` takes half decibels too.
    - Zone 2 appears once the unit has answered for it. While it is set to Fixed, its level is `zone2_fixed_volume`.
    - The D 7050 speaks another protocol.
  unconfirmed:
    - The kind of serial cable, the number of presets, and the longest sleep time.
    - The temperatures are taken to be in °C.
  omitted:
    - "`Main?`, which lists everything at once on one model only."
