import { InvalidValue, parseText, quote } from "../../model/index.js";
import { holdsPassword, LONGEST_BODY } from "./framing.js";

/** A packet as people write it, in its usual form: with "@0" and without the CR. Its errors never repeat it. */
export function parsePacket(input: unknown): string {
  const text = parseText({ type: "text", charset: "latin1", maxLength: 1000 }, input);
  if (/^@(?!0)/.test(text)) throw new InvalidValue('A packet starts with "@0"; send something like "@02353".');
  const body = text.replace(/^@0/, "").replace(/\\r$/, "");
  if (body.length === 0 || body.length > LONGEST_BODY) {
    throw new InvalidValue(`The packet has ${body.length} characters after "@0"; send 1 to ${LONGEST_BODY}.`);
  }
  return `@0${body}`;
}

/** Packets for the mixer to carry. Each must have its "@0", since a mistake shows only when they are run. */
export function parseCommandList(input: unknown): string[] {
  const commands = typeof input === "string" ? [input] : input;
  if (!Array.isArray(commands) || commands.length === 0 || !commands.every((item) => /^@0/.test(item))) {
    throw new InvalidValue('"commands" must list packets that start with "@0", such as ["@02353"].');
  }
  const packets = commands.map(parsePacket);
  if (packets.some((text) => holdsPassword(text.slice("@0".length)))) {
    throw new InvalidValue("A password or login cannot be one of the commands, since they are published.");
  }
  return packets;
}

/** Packets as one parameter: without "@" and CR, joined by ":", with an apostrophe before any other ":". */
export function writeCommandList(packets: readonly string[]): string {
  const unclear = packets.slice(0, -1).find((text) => text.endsWith("'"));
  if (unclear) throw new InvalidValue(`${quote(unclear)} ends in an apostrophe, so it can only be the last command.`);
  return packets.map((text) => text.slice(1).replaceAll(":", "':")).join(":");
}

export function readCommandList(parameter: string): string[] {
  return parameter
    .split(/(?<!'):/)
    .filter((text) => text !== "")
    .map((text) => (holdsPassword(text.slice(1)) ? "********" : `@${text.replaceAll("':", ":")}`));
}

export function checkPacketLength(body: string): void {
  if (body.length > LONGEST_BODY) {
    throw new InvalidValue(
      `The commands are ${body.length - LONGEST_BODY} characters too long for one packet; send fewer.`,
    );
  }
}
