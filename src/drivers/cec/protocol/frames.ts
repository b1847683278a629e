import { fromHex, InvalidValue, toHex } from "../../../model/index.js";
import { addressName, BROADCAST, parseLogical, UNREGISTERED } from "./addresses.js";
import { codeNamed, type Fields, readOperands, ShortFrame, type Writing, writeFields } from "./fields.js";
import { MESSAGES, type MessageName, OPCODES } from "./messages.js";

export const LONGEST_FRAME = 16;

export interface Message {
  readonly from: number;
  readonly to: number;
  readonly opcode: number;
  /** Absent for an opcode that no table has. */
  readonly name: MessageName | undefined;
  readonly fields: Fields;
  /** The opcode and its operands as hex, less any surplus. */
  readonly code: string;
  readonly frame: Buffer;
}

/** A message that still lacks its initiator. `body` is the opcode and operands; a poll has none. */
export interface Outgoing {
  readonly to: number;
  readonly body: Buffer;
  /** Only a raw frame names its own. */
  readonly from?: number;
}

const NAMES = new Map(Object.entries(OPCODES).map(([name, opcode]) => [opcode, name as MessageName]));

/** Section 12.2, and One Touch Play, since a source without an address still wakes the TV and takes the screen. */
const HEARD_FROM_UNREGISTERED: ReadonlySet<MessageName | undefined> = new Set([
  "give_physical_address",
  "give_device_vendor_id",
  "get_menu_language",
  "request_active_source",
  "routing_change",
  "routing_information",
  "standby",
  "active_source",
  "image_view_on",
  "text_view_on",
] as const);

function fitsAddressing(name: MessageName, to: number): boolean {
  return MESSAGES[name].addressing !== (to === BROADCAST ? "directed" : "broadcast");
}

/** Gives undefined for a poll, and for a frame that a follower must ignore: too short, or wrongly addressed. */
export function decodeFrame(frame: Buffer): Message | undefined {
  const [header, opcode] = frame;
  if (header === undefined || opcode === undefined) return undefined;
  const name = NAMES.get(opcode);
  const envelope = { from: header >> 4, to: header & 0x0f, opcode, name, frame };
  if (envelope.from === UNREGISTERED && !HEARD_FROM_UNREGISTERED.has(name)) return undefined;
  if (!name) return { ...envelope, fields: {}, code: toHex(frame.subarray(1)) };
  if (!fitsAddressing(name, envelope.to)) return undefined;
  try {
    const { fields, used } = readOperands(MESSAGES[name].operands, frame.subarray(2));
    return { ...envelope, fields, code: toHex(frame.subarray(1, 2 + used)) };
  } catch (error) {
    if (error instanceof ShortFrame) return undefined;
    throw error;
  }
}

export function writeBody(name: MessageName, from: Writing): Buffer {
  return Buffer.from([OPCODES[name], ...MESSAGES[name].operands.write(from)]);
}

export function compose(to: number, name: MessageName, fields: Fields = {}): Outgoing {
  return { to, body: writeFields(fields, (from) => writeBody(name, from)) };
}

export function frameOf(from: number, { to, body }: Outgoing): Buffer {
  return Buffer.from([(from << 4) | to, ...body]);
}

/** Reads `{"message":"play","to":"playback1","mode":"still"}`. A broadcast needs no `to`. */
export function parseMessage(input: unknown): Outgoing {
  return writeFields(input, (from) => {
    const name = from.take("message", (text) => {
      const known = NAMES.get(codeNamed(OPCODES, text));
      if (!known) throw new InvalidValue("That opcode has no name; send it with raw.");
      return known;
    });
    const { addressing } = MESSAGES[name];
    const to = addressing === "broadcast" && !from.has("to") ? BROADCAST : from.take("to", parseLogical);
    if (!fitsAddressing(name, to)) {
      throw new InvalidValue(`${name} can only be ${addressing === "broadcast" ? "broadcast" : "sent to one unit"}.`);
    }
    return { to, body: writeBody(name, from) };
  });
}

/** Reads a frame written as "10:36". */
export function parseFrame(text: string): Outgoing & { readonly from: number } {
  const frame = fromHex(text);
  const [header] = frame;
  if (header === undefined || frame.length > LONGEST_FRAME) {
    throw new InvalidValue(
      `A frame has 1 to ${LONGEST_FRAME} bytes, not ${frame.length}; send something like "10:36".`,
    );
  }
  return { from: header >> 4, to: header & 0x0f, body: frame.subarray(1) };
}

export function initiatorName(logical: number): string {
  return logical === UNREGISTERED ? "unregistered" : addressName(logical);
}

/** A message as events show it. */
export function messageJson({ from, to, name, fields, frame }: Message): Fields {
  return { message: name ?? null, from: initiatorName(from), to: addressName(to), ...fields, frame: toHex(frame, ":") };
}

export function describeFrame(frame: Buffer): string {
  const message = decodeFrame(frame);
  const meaning = frame.length === 1 ? "poll" : message ? (message.name ?? "unknown opcode") : "ignored";
  return `${toHex(frame, ":")} ${meaning}`;
}
