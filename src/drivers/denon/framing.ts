import { ANSWERED, type FrameReader, latin1, type Request } from "../../model/index.js";
import { lineReader } from "../shared/line-reader.js";

/** The manuals promise 135 bytes, but display lines vary in length. */
const LONGEST_LINE = 255;

/** The manual's 200 ms for an answer, and a little for the network. */
export const ECHO_TIME = 250;
/** The manual's time for an event. */
export const EVENT_TIME = 5000;

export function createReader(): FrameReader {
  return lineReader("\r", LONGEST_LINE);
}

export function frameOf(line: string): Buffer {
  return latin1(`${line}\r`);
}

/** A frame as Latin-1 text, without its CR, and without line noise or the LF or NUL that follows the one before. */
export function lineOf(frame: Buffer): string {
  return frame.toString("latin1", 0, frame.length - 1).replace(/^[\n\0\x80-\xff]+/, "");
}

/** A request that holds the wire until `isAnswered`. */
export function holding(line: string, isAnswered: (line: string) => boolean): Request {
  return { bytes: frameOf(line), answer: (frame) => (isAnswered(lineOf(frame)) ? ANSWERED : undefined) };
}

/** The UTF-8 text in a fixed-width field: it ends at NUL, and may be padded or cut in mid-character. */
export function fieldText(field: string): string {
  const [text = ""] = field.split("\0", 1);
  return latin1(text)
    .toString()
    .replace(/\ufffd+$/, "")
    .trim();
}

/** Text as the bytes of its UTF-8 form, one character for each. */
export function utf8Field(text: string): string {
  return Buffer.from(text).toString("latin1");
}
