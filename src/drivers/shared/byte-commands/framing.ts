import { ANSWERED, type FrameReader, type Reply, type Request, toHex, type Verdict } from "../../../model/index.js";

/** The data with which nearly every command asks for its value. */
export const ASK = "F0";
export const MAIN_ZONE = 1;

export interface Target {
  /** Always the main zone in a protocol that has no zones. */
  readonly zone: number;
  readonly command: number;
}

export interface Packet extends Target {
  /** Upper-case hex pairs. */
  readonly data: string;
}

export interface Answer extends Packet {
  /** The answer code, where it is an error. */
  readonly error?: number | undefined;
}

export type Fault = "zone" | "command" | "parameter" | "state" | "length";

/** A protocol of command bytes with counted data, whose answers repeat the command and add an answer code. */
export interface Framing {
  readonly errors: Readonly<Partial<Record<Fault, number>>>;
  /** The command that presses a remote key, and the bytes in a key's code. */
  readonly keyCommand: number;
  readonly keySize: number;
  writeCommand(packet: Packet): Buffer;
  writeAnswer(answer: Answer): Buffer;
  /** Each takes a frame from the matching reader, and gives undefined for one of another kind. */
  readCommand(frame: Buffer): Packet | undefined;
  readAnswer(frame: Buffer): Answer | undefined;
  commandReader(): FrameReader;
  answerReader(): FrameReader;
  /** The model name in a frame that carries one. */
  identity(frame: Buffer): string | undefined;
}

const REASONS: Readonly<Record<Fault, string>> = {
  zone: "it has no such zone",
  command: "it does not know the command",
  parameter: "it does not know the value",
  state: "the command is invalid at this time, as in standby, in a menu or on another input",
  length: "the data has the wrong length",
};

export function routeOf({ zone, command }: Target): number {
  return zone * 256 + command;
}

/** The bytes between a frame's header and its end byte. */
export function dataOf(frame: Buffer, headerSize: number): string {
  return frame.toString("hex", headerSize, frame.length - 1).toUpperCase();
}

/** A frame from the header's leading bytes and its data. */
export function frameOf(lead: readonly number[], data: string): Buffer {
  const bytes = Buffer.from(data, "hex");
  return Buffer.from([...lead, bytes.length, ...bytes, 0x0d]);
}

export function reasonFor({ errors }: Framing, error: number): string {
  const fault = (Object.keys(errors) as Fault[]).find((name) => errors[name] === error);
  return `${fault ? REASONS[fault] : "it gave an unknown error"} (code 0x${toHex([error])})`;
}

/** A request that ends at an error for its command, or at data that `fits`. */
export function requestFor(
  framing: Framing,
  packet: Packet,
  fits: (data: string) => boolean = () => true,
): Request & { readonly answer: (frame: Buffer) => Verdict | undefined } {
  return {
    bytes: framing.writeCommand(packet),
    answer(frame: Buffer): Verdict | undefined {
      const answer = framing.readAnswer(frame);
      if (!answer || routeOf(answer) !== routeOf(packet)) return undefined;
      if (answer.error !== undefined) return { kind: "refused", reason: reasonFor(framing, answer.error) };
      return fits(answer.data) ? ANSWERED : undefined;
    },
  };
}

export function mainZoneQuery(framing: Framing, command: number): Request {
  return requestFor(framing, { zone: MAIN_ZONE, command, data: ASK });
}

export function powerQuery(framing: Framing): Request {
  return mainZoneQuery(framing, 0x00);
}

export function answerIn(framing: Framing, reply: Reply): Answer | undefined {
  return "frame" in reply ? framing.readAnswer(reply.frame) : undefined;
}

/** Words for the frames that carry no value. */
export function describeFrame(framing: Framing, frame: Buffer): string | undefined {
  const answer = framing.readAnswer(frame);
  if (answer?.error !== undefined) return `refused: ${reasonFor(framing, answer.error)}`;
  const identity = framing.identity(frame);
  if (identity !== undefined) return `calls itself ${identity}`;
  if (answer?.command === framing.keyCommand) return "key accepted";
  return answer?.data === "" ? "accepted" : undefined;
}
