# The rack that `av2mqtt demo` runs. Every unit is simulated.
devices:
  lounge:
    model: denon-avr-x4200w
    name: Lounge receiver
    connection: simulator
    max_volume: 70
  study:
    model: arcam-sa30
    name: Study amplifier
    connection: simulator
  cd:
    model: denon-dcm-390
    name: CD changer
    connection: simulator
  mixer:
    model: denon-dn-500mx
    name: Zone mixer
    connection: simulator
  hdmi:
    model: hdmi-cec
    name: HDMI bus
    connection: simulator
    sources: { 1.1.0.0: Blu-ray }
  projector:
    model: pjlink
    name: Projector
    connection: simulator
  player:
    model: arcam-udp411
    name: Disc player
    connection: simulator

rooms:
  cinema:
    volume: lounge
    activities:
      Film:
        controls: player
        members:
          projector: { source: Digital 1 }
          lounge: { source: Blu-ray, sound_mode: Movie, volume: 45 }
          player: {}
      Music:
        controls: cd
        members:
          lounge: { source: CD, sound_mode: Stereo, volume: 35 }
          cd: {}
