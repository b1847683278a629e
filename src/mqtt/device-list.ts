import { createHash } from "node:crypto";
import type { Appliance } from "../device/appliance.js";

const [OPEN, COMMA, CLOSE] = [Buffer.from("["), Buffer.from(","), Buffer.from("]")] as const;

interface Entry {
  readonly head: Buffer;
  /** The properties, and their digest. */
  readonly tail: Buffer;
  readonly print: string;
}

function entryOf(device: Appliance, tails: Map<string, Buffer>): Entry {
  const { properties, ...rest } = device.describe();
  const text = `,"properties":${JSON.stringify(properties)}}`;
  const print = createHash("sha256").update(text).digest("base64");
  const tail = tails.get(print) ?? Buffer.from(text);
  tails.set(print, tail);
  return { head: Buffer.from(JSON.stringify(rest).slice(0, -1)), tail, print };
}

/**
 * The payload of `bridge/devices`. A receiver's properties take some 50 KB and a millisecond, so each device is
 * described only when it has changed, those that are alike share one copy, and the pieces are never joined.
 */
export class DeviceList {
  private readonly entries = new Map<Appliance, Entry>();

  /** The device has changed, or is gone. */
  forget(device: Appliance): void {
    this.entries.delete(device);
  }

  pieces(devices: readonly Appliance[]): Buffer[] {
    const tails = new Map(Array.from(this.entries.values(), ({ print, tail }) => [print, tail]));
    const pieces = devices.flatMap((device) => {
      const entry = this.entries.get(device) ?? entryOf(device, tails);
      this.entries.set(device, entry);
      return [COMMA, entry.head, entry.tail];
    });
    return [OPEN, ...pieces.slice(1), CLOSE];
  }
}
