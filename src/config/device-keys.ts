import type { KeySpecs } from "../yaml/field.js";
import { SERIAL_KEYS } from "../yaml/serial-keys.js";

export const DEVICE_ID = /^[a-z0-9_-]{1,64}$/;

export const ZONE_KEYS: KeySpecs = {
  name: { type: "text", description: "The name that people see." },
  area: { type: "text", description: "The area that Home Assistant suggests; the device's when absent." },
};

/** Each model may add keys of its own. */
export const DEVICE_KEYS: KeySpecs = {
  model: { type: "text", description: "A model id from `av2mqtt models`." },
  connection: {
    type: "text",
    description:
      "tcp://HOST[:PORT], telnet://HOST[:PORT], rfc2217://HOST:PORT, esphome://HOST/?port_name=NAME, a serial port, /dev/cecN, or `simulator`.",
  },
  esphome_key: {
    type: "text",
    description: "The encryption key of the ESPHome device in an esphome:// connection.",
    secret: true,
  },
  name: { type: "text", description: "The name that people see; made from the device id when absent." },
  area: { type: "text", description: "The area that Home Assistant suggests." },
  serial: { type: "map", description: "Line settings, where they differ from the model's.", keys: SERIAL_KEYS },
  max_volume: {
    type: "number",
    description: "The loudest that any zone may be set, in the unit of `volume`.",
    unit: "dB",
  },
  poll_interval: {
    type: "number",
    description:
      "Seconds between polls of the values that the unit does not push; 0 is off. The model's own rates when absent.",
    min: 0,
    max: 86_400,
    unit: "s",
  },
  sources: { type: "map", description: "A new name for each input, or `false` to hide it." },
  zones: { type: "map", description: "A name, or a `name` and an `area`, for each zone or CEC unit, by its prefix." },
  allow_raw: { type: "boolean", description: "Allow the `raw` property.", default: false },
  allow_dangerous: {
    type: "boolean",
    description: "Allow factory reset, format, delete, rebuild, firmware, network and password commands.",
    default: false,
  },
};
