import {
  action,
  choice,
  indicator,
  info,
  integer,
  numberChoice,
  type Properties,
  type Property,
  range,
  reading,
  text,
  toggle,
  volume,
} from "../../../model/index.js";
import { type ByteAddress, command, echoed, order } from "../../shared/byte-commands/address.js";
import { SYSTEM_MODEL } from "../framing.js";
import { dotted, paddedText, parseIpAddress, parseUnitName, signAndMagnitude } from "./codecs.js";
import { factoryReset, HEADPHONE_OVERRIDE, HEADPHONES, isOn, REBOOT_ACTION, stepped, VERSION } from "./common.js";

/** The blocks that the SA, ST and PA series share. They take their settings as direct writes. */
type Table = Properties<ByteAddress>;

export const FAULT = { on: 0x01, off: 0x00, category: "diagnostic", deviceClass: "problem", poll: 60 } as const;
export const TEMPERATURE = {
  unit: "°C",
  category: "diagnostic",
  deviceClass: "temperature",
  while: isOn,
  poll: 60,
} as const;
const CEILING = { min: 0, max: 99, category: "config" } as const;

export const POWER: Property<ByteAddress> = toggle(command(0x00), { on: 0x01, off: 0x00 });
// The SA30 manual's example shows 0x02, which its own table contradicts.
export const MUTE: Property<ByteAddress> = toggle(command(0x0e), { on: 0x00, off: 0x01 });

export const POWER_AND_VOLUME: Table = {
  power: POWER,
  volume: volume(command(0x0d), { min: 0, max: 99 }),
  volume_up: action(order(0x0d), 0xf1),
  volume_down: action(order(0x0d), 0xf2),
  mute: MUTE,
};

export const BALANCE: Table = stepped(
  "balance",
  range(command(0x3b), { min: -12, max: 12, unit: "dB", codec: signAndMagnitude() }),
  ["right", "left"],
);

export const HEADPHONE_SWITCHES: Table = {
  headphones: HEADPHONES,
  headphone_override: toggle(command(0x1f), HEADPHONE_OVERRIDE),
};

export const BRIGHTNESS = { Off: 0x00, Dim: 0x01, Full: 0x02 };

const DAC_FILTERS = [
  "Linear Phase Fast Roll Off",
  "Linear Phase Slow Roll Off",
  "Minimum Phase Fast Roll Off",
  "Minimum Phase Slow Roll Off",
  "Brick Wall",
  "Corrected Phase Fast Roll Off",
  "Apodizing",
];

export function dacFilter(count = DAC_FILTERS.length): Property<ByteAddress> {
  const options = Object.fromEntries(DAC_FILTERS.slice(0, count).map((name, code) => [name, code]));
  return choice(command(0x61), { options, category: "config" });
}

/** Unless it is pushed, only a poll can tell that the signal has gone and the unit must be left alone. */
export function inputDetect(follows: readonly string[]): Property<ByteAddress> {
  return indicator(command(0x5a), {
    on: 0x01,
    off: 0x00,
    read: "first",
    while: isOn,
    poll: 25,
    follows,
    deviceClass: "sound",
    description: "The selected input has a signal.",
  });
}

export function standbyTimer({ times = [0, 20, 30, 60, 120, 240], unit = "min" } = {}): Table {
  return {
    auto_standby: numberChoice(command(0x58), {
      codes: times.map((minutes, code) => [minutes, code]),
      description: "The time without a signal after which the unit goes to standby.",
    }),
    timeout_counter: reading(command(0x55), {
      codec: integer({ bytes: 2 }),
      unit,
      read: "on_request",
      intrusive: true,
      category: "diagnostic",
      featured: false,
      description: "The time left until auto standby; read only on request, since asking keeps the unit awake.",
    }),
  };
}

export const VOLUME_CEILINGS: Table = {
  maximum_turn_on_volume: range(command(0x65), CEILING),
  maximum_volume: range(command(0x66), { ...CEILING, description: "The unit's own limit on its volume." }),
  maximum_streaming_volume: range(command(0x67), CEILING),
};

/** For the units that have a network port for control alone. */
export const NETWORK_SETTINGS: Table = {
  friendly_name: text(command(0x53), {
    maxLength: 10,
    minLength: 1,
    codec: paddedText,
    parse: parseUnitName,
    example: "LOUNGE 1",
    category: "config",
    read: "late",
    featured: false,
  }),
  ip_address: text(command(0x54, { restarts: true }), {
    maxLength: 15,
    codec: dotted(4),
    parse: parseIpAddress,
    example: "192.0.2.30",
    needs: "allow_dangerous",
    category: "config",
    read: "late",
    description: "Setting it switches DHCP off; 0.0.0.0 switches it on.",
  }),
};

export function identity(example: string): Table {
  return {
    model: info(command(SYSTEM_MODEL), { category: "diagnostic", inStandby: true, featured: false, example }),
    firmware: info(echoed(0x04, 0xf0), VERSION),
  };
}

export const MAINTENANCE: Table = {
  // The burst holds unlabelled answers, which must have gone by before the next query.
  system_status: action(order(0x5d, { pause: 1000 }), 0xf0, {
    category: "diagnostic",
    featured: false,
    description: "Makes the unit report most of its state in one burst.",
  }),
  reboot: REBOOT_ACTION,
  factory_reset: factoryReset(),
};
