# ESPHome's firmware for Linux, with two serial ports. `.ci/esphome-firmware` builds it.
# It has no encryption, whose libraries are not in the PyPI package.
esphome: { name: rack, compile_process_limit: 1 }
host:
mdns: { disabled: true }
logger: { level: DEBUG }
api: { port: 6053, reboot_timeout: 0s }
uart:
  - { id: spare, port: /run/spare, baud_rate: 115200 }
  - { id: changer, port: /run/changer, baud_rate: 115200 }
serial_proxy:
  - { uart_id: spare, name: Spare, port_type: TTL }
  - { uart_id: changer, name: CD changer, port_type: RS232 }
