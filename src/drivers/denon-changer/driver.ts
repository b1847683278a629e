import { type Driver, fromHex, InvalidValue, rawHex } from "../../model/index.js";
import { addressSyntax, type ChangerAddress } from "./address.js";
import { detect } from "./detect.js";
import { COMMAND_LENGTH, describeFrame, frameReader } from "./framing.js";
import { ChangerSession } from "./session.js";

const hexBytes = rawHex("4A 31");

function parseRaw(text: string): string {
  const usual = hexBytes.parse(text);
  const command = fromHex(usual);
  if (command.length > COMMAND_LENGTH || command.some((byte) => byte > 0 && byte < 0x20)) {
    throw new InvalidValue(
      `Send a command code and up to four parameters, such as "${hexBytes.example}". STX, ETX and the checksum are added.`,
    );
  }
  return usual;
}

export const denonChanger: Driver<ChangerAddress> = {
  name: "denon-changer",
  timing: { gap: 0, turnaround: 2, timeout: 6000, retries: 1 },
  notation: "hex",
  raw: { example: hexBytes.example, parse: parseRaw },
  addressSyntax,
  createReader: frameReader,
  open: (unit) => new ChangerSession(unit),
  describe: describeFrame,
  detect,
  loadSimulator: async () => (await import("./simulator/simulator.js")).changerSimulator(),
};
