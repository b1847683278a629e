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
