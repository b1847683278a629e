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
  heos: () => latin1('{"heos":{"command":"","result":"fail","message":"eid=13&text=Processing previous command"}}\r\n'),
  marantz: () => latin1("@\x15\r"),
  "tascam-frames": () => latin1("\n0F2\r"),
  "tascam-text": (request) => latin1(`${/^[^=?]*/.exec(request.toString("latin1"))[0]}???\r\n`),
};

const anthem = (request: string) => request.replace(/([^;]+);/, "!E$1;");

/** By model, since the library's models share one driver. */
const LINE_REFUSALS: Record<string, (request: string) => string> = {
  "anthem-mrx-x20": anthem,
  "anthem-mrx-x40": anthem,
  "benq-projector": () => "*Block item#\r\n",
  "epson-escvp21": (request) => (request.startsWith("ESC/VP.net") ? "" : "ERR\r:"),
  "lg-tv": (request) => `${request[1]} 01 NG00x`,
  pjlink: (request) => `${request.slice(0, 6)}=ERR3\r`,
  "sony-bravia": (request) => `*SA${request.slice(3, 7)}${"F".repeat(16)}\n`,
  "yamaha-ynca": () => "@RESTRICTED\r\n",
};

/** What a busy unit says to a request that it would otherwise take. */
export function notNow({ id, driver }: Model, request: Buffer) {
  const line = LINE_REFUSALS[id]?.(request.toString("latin1"));
  return line ? latin1(line) : REFUSALS[driver.name]?.(request);
}
