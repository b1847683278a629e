# yaml-language-server: $schema=schema/config.schema.json
# Copy this to av2mqtt.yaml. docs/configuration.md lists every key.
mqtt:
  url: mqtt://127.0.0.1:1883
  # username: av2mqtt
  # password: !secret mqtt_password # from secrets.yaml beside this file

devices:
  lounge:
    model: denon-avr-x4200w
    name: Lounge receiver
    connection: tcp://192.0.2.10
    max_volume: 70
    sources:
      CD: Rega
      Phono: false
  dac:
    model: arcam-d33
    connection: /dev/serial/by-id/usb-FTDI_FT232R-if00-port0
  changer:
    model: denon-dcm-390
    connection: tcp://192.0.2.11:4001 # through a serial device server
  trial:
    model: jbl-ma710
    connection: simulator

# docs/rooms.md explains these.
rooms:
  living_room:
    volume: lounge
    activities:
      Discs:
        controls: changer
        members:
          lounge: { source: Rega, volume: 40 }
          changer: {}
