import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { NO_PHYSICAL_ADDRESS } from "../protocol/addresses.js";

const BLOCK = 128;
const CTA_EXTENSION = 0x02;
const VENDOR_BLOCK = 3;
const HDMI_OUI = 0x000c03;

/** The physical address that a display's EDID gives to whatever is plugged into that port. */
export function addressInEdid(edid: Buffer): number | undefined {
  for (let start = BLOCK; start + BLOCK <= edid.length; start += BLOCK) {
    if (edid[start] !== CTA_EXTENSION) continue;
    const end = start + Math.min(edid.readUInt8(start + 2), BLOCK);
    for (let at = start + 4; at + 6 <= end; at += 1 + (edid.readUInt8(at) & 0x1f)) {
      const head = edid.readUInt8(at);
      const isHdmi = head >> 5 === VENDOR_BLOCK && (head & 0x1f) >= 5 && edid.readUIntLE(at + 1, 3) === HDMI_OUI;
      if (isHdmi) return edid.readUInt16BE(at + 4);
    }
  }
  return undefined;
}

function orElse<T>(read: () => T, fallback: T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}

/** This computer's physical address; FFFF if no display gives one, or several disagree. */
export function addressFromDisplays(folder = "/sys/class/drm"): number {
  const addresses = orElse(() => readdirSync(folder), [])
    .map((port) => orElse(() => addressInEdid(readFileSync(join(folder, port, "edid"))), undefined))
    // A monitor without CEC says 0.0.0.0.
    .filter((address) => address && address !== NO_PHYSICAL_ADDRESS);
  return (new Set(addresses).size === 1 && addresses[0]) || NO_PHYSICAL_ADDRESS;
}
