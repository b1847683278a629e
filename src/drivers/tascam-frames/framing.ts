import { type FrameReader, InvalidValue, latin1 } from "../../model/index.js";

const LF = 0x0a;
const CR = 0x0d;
const MACHINE_ID = "0";
/** The machine ID, the command and 123 bytes of data. */
const LONGEST_BODY = 126;

export const ILLEGAL = "F2";
export const POWERED_ON = "F4";

/** `message` is a command and its data: "232301". */
export function frameOf(message: string): Buffer {
  if (/[^\x20-\x7e]/.test(message) || message.length >= LONGEST_BODY) {
    throw new InvalidValue("A TASCAM command holds plain ASCII only, and at most 123 characters of data.");
  }
  return latin1(`\n${MACHINE_ID}${message}\r`);
}

/** The command and data of a frame; empty if it is another machine's. */
export function messageOf(frame: Buffer): string {
  const body = frame.toString("utf8", frame[0] === LF ? 1 : 0, frame.length - 1);
  return body.startsWith(MACHINE_ID) ? body.slice(MACHINE_ID.length) : "";
}

/** A frame runs from LF to CR. Related units leave out the first LF, and put one before or after the CR. */
export function frameReader(): FrameReader {
  let body: number[] = [];
  let lead: number[] = [];
  let isAfterLineFeed = false;
  /** These bytes are the rest of a frame that stalled, unless a line feed begins another. */
  let isTail = false;
  const reset = (isStall?: boolean): boolean => {
    const wasBegun = body.length > 0;
    [body, lead, isAfterLineFeed, isTail] = [[], [], false, isStall === true && (wasBegun || isTail)];
    return wasBegun;
  };
  return {
    reset,
    push(chunk: Buffer): Buffer[] {
      const frames: Buffer[] = [];
      for (const byte of chunk) {
        if (byte === LF) isAfterLineFeed = true;
        else if (byte === CR) {
          if (!isTail && body.length > 0 && body.length <= LONGEST_BODY)
            frames.push(Buffer.from([...lead, ...body, CR]));
          reset();
        } else {
          if (isAfterLineFeed) [body, lead, isAfterLineFeed, isTail] = [[], [LF], false, false];
          if (body.length <= LONGEST_BODY) body.push(byte);
        }
      }
      return frames;
    },
  };
}
