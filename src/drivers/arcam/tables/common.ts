import {
  action,
  type Details,
  indicator,
  listing,
  type Properties,
  type Property,
  type State,
  toggle,
} from "../../../model/index.js";
import { type AddressDetails, type ByteAddress, command, order } from "../../shared/byte-commands/address.js";
import { MAIN_ZONE } from "../../shared/byte-commands/framing.js";
import { RC5, REBOOT } from "../framing.js";
import { dotted, eqNames } from "./codecs.js";

export const remote: ByteAddress = order(RC5);

/** What is measured or playing is no longer true in standby. */
export function isOn(state: State): boolean {
  return state("power") !== "OFF";
}

export const DIGITS = { 0: 0x00, 1: 0x01, 2: 0x02, 3: 0x03, 4: 0x04, 5: 0x05, 6: 0x06, 7: 0x07, 8: 0x08, 9: 0x09 };
export const CURSOR = { up: 0x56, down: 0x55, left: 0x51, right: 0x50, ok: 0x57 };
export const POWER_KEYS = { standby: 0x0c, power_on: 0x7b, power_off: 0x7c };

/** An action for each of the transport keys that a remote has. */
export function transport(keys: Readonly<Record<string, string>>, details: Details = {}): Properties<ByteAddress> {
  const names = ["play", "pause", "stop", "next", "previous", "fast_forward", "rewind"];
  return Object.fromEntries(
    names.filter((name) => name in keys).map((name) => [name, action(remote, keys[name], details)]),
  );
}

export function powerByKeys(
  keys: Readonly<Record<keyof typeof POWER_KEYS, string>>,
  zone = MAIN_ZONE,
): Property<ByteAddress> {
  return toggle(command(0x00, { zone, keys: { "01": keys.power_on, "00": keys.power_off } }), { on: 0x01, off: 0x00 });
}

/** A setting, and an action for each of the steps that 0xF1 and 0xF2 make. */
export function stepped(
  name: string,
  setting: Property<ByteAddress>,
  [up, down] = ["up", "down"],
): Properties<ByteAddress> {
  const step = order(setting.address.command, { zone: setting.address.zone });
  return {
    [name]: setting,
    [`${name}_${up}`]: action(step, 0xf1, { featured: false }),
    [`${name}_${down}`]: action(step, 0xf2, { featured: false }),
  };
}

export const VERSION = { codec: dotted(2), category: "diagnostic", read: "late", example: "1.2" } as const;

export const HEADPHONES: Property<ByteAddress> = indicator(command(0x02), {
  on: 0x01,
  off: 0x00,
  deviceClass: "plug",
  icon: "mdi:headphones",
});

export const HEADPHONE_OVERRIDE = {
  on: 0x01,
  off: 0x00,
  category: "config",
  description: "The speakers play even while headphones are connected.",
} as const;

export const ROOM_EQ_NAMES: Property<ByteAddress> = listing(command(0x34), {
  codec: eqNames,
  category: "diagnostic",
  read: "late",
  description: "The names of the stored room curves, from EQ 1 on.",
});

// The data spells REBOOT.
export const REBOOT_ACTION: Property<ByteAddress> = action(
  order(REBOOT, { restarts: true, pause: 2000 }),
  "5245424F4F54",
  {
    category: "config",
    deviceClass: "restart",
    featured: false,
  },
);

export function factoryReset(details: AddressDetails = {}): Property<ByteAddress> {
  return action(order(0x05, { restarts: true, pause: 2000, ...details }), "AAAA", {
    needs: "allow_dangerous",
    category: "config",
    description: "Restores the factory settings.",
  });
}

export const NULL_MODEM = "a null-modem cable: pins 2 and 3 crossed, pin 5 straight through";
export const NETWORK_OR_CABLE = `The network, or RS-232 through ${NULL_MODEM}.`;
export const NO_HEARTBEAT = "Heartbeat (0x25) resets the standby timer, so it is never sent. `raw` can send it.";
