import { frameOf as changerFrame } from "../../src/drivers/denon-changer/framing.js";
import { latin1, type Model } from "../../src/model/index.js";

const packetNack = (request: Buffer) => (request.length > 1 ? Buffer.of(0x15) : undefined);

/** By driver. A protocol that is missing here refuses by silence. */
const REFUSALS: Record<string, (request: Buffer) => Buffer | undefined> = {
  arcam: ([start, zone, command]) => (start === 0x21 ? Buffer.of(0x21, zone, command, 0x85, 0, 0x0d) : undefined),
  jbl: ([, command]) => Buffer.of(0x02, 0x23, command, 0xc3, 0, 0x0d),
  "denon-pro-player": packetNack,
  "denon-pro-disc-player": packetNack,
  "denon-pro-mixer": packetNack,
  "denon-changer": (request) => (request.length > 1 ? changerFrame(`${String.fromCharCode(request[1])}4`) : undefined),
  marantz: () => latin1("@\x15\r"),
  "tascam-frames": () => latin1("\n0F2\r"),
  "tascam-text": (request) => latin1(`${/^[^=?]*/.exec(request.toString("latin1"))[0]}???\r\n`),
};

/** What a busy unit says to a request that it would otherwise take. */
export function notNow({ driver }: Model, request: Buffer) {
  return REFUSALS[driver.name]?.(request);
}
