import type { Device } from "../device/device.js";

const [OPEN, COMMA, CLOSE] = [Buffer.from("["), Buffer.from(","), Buffer.from("]")] as const;

/**
 * The payload of `bridge/devices`, in pieces. A receiver's properties take some 50 KB,
 * so devices whose properties are alike share one copy, and the pieces are never joined.
 */
export function deviceList(devices: readonly Device[]): Buffer[] {
  const tails = new Map<string, Buffer>();
  const pieces = devices.flatMap((device) => {
    const { properties, ...rest } = device.describe();
    const text = `,"properties":${JSON.stringify(properties)}}`;
    const tail = tails.get(text) ?? Buffer.from(text);
    tails.set(text, tail);
    return [COMMA, Buffer.from(JSON.stringify(rest).slice(0, -1)), tail];
  });
  return [OPEN, ...pieces.slice(1), CLOSE];
}
