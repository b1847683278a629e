import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";

const CHUNK = 64 * 1024;
const LINE_END = /\r{0,2}\n|\r/g;
/** Western text has its accents in ones and twos, and none of the bytes that Windows-1252 leaves unused. */
const OTHER_CODE_PAGE = /[\xc0-\xff]{3}|[\x80-\x9f\xa1-\xff]{4}|[\x81\x8d\x8f\x90\x9d]/;
const UTF8_ACCENT = /\xc3[\x80-\xbf]/;

/** A line whose text could only be guessed. */
export class UnclearEncoding extends Error {
  constructor(readonly line: number) {
    super("is neither in UTF-8 nor in Windows-1252; save it as UTF-8");
  }
}

/** Reads no further than `limit`, since the path may name an endless device. Throws an error worded for users. */
export function readBytes(path: string, limit: number): Buffer | "too large" {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const chunks: Buffer[] = [];
    for (let size = 0; size <= limit; ) {
      const chunk = Buffer.allocUnsafe(CHUNK);
      const length = readSync(descriptor, chunk);
      if (length === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, length));
      size += length;
    }
    return "too large";
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reasons: Record<string, string> = {
      ENOENT: "does not exist",
      EISDIR: "is a folder",
      EACCES: "may not be read by this user",
    };
    throw new Error(reasons[code ?? ""] ?? `cannot be read (${code ?? message})`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function utf16Of([first, second]: Buffer): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? "utf-16be" : undefined;
}

function decode(bytes: Buffer, encoding: string): string {
  const decoder = new TextDecoder(encoding);
  // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** `line` holds one character for each byte. Two editors may each have saved their own lines of a file. */
function decodeLine(line: string, index: number): string {
  const bytes = Buffer.from(line, "latin1");
  if (isUtf8(bytes)) return bytes.toString();
  const content = line.replace(/(^|\s)#.*/s, "");
  if (OTHER_CODE_PAGE.test(content) || UTF8_ACCENT.test(content)) throw new UnclearEncoding(index + 1);
  return decode(bytes, "windows-1252");
}

function decodeLegacy(bytes: Buffer): string {
  const lines = bytes.toString("latin1").replace(/^\xef\xbb\xbf/, "");
  return lines.split(LINE_END).map(decodeLine).join("\n");
}

/** Text as editors save it: any byte-order mark, UTF-16 or Windows-1252, and any line ends. Throws `UnclearEncoding`. */
export function decodeText(bytes: Buffer): string {
  const encoding = utf16Of(bytes) ?? (isUtf8(bytes) ? "utf-8" : undefined);
  const text = encoding ? decode(bytes, encoding) : decodeLegacy(bytes);
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\x1a$/, "")
    .replace(LINE_END, "\n");
}

/** Its bytes, one in each character; undefined if they would not read back as this line. */
function inWindows1252(line: string): string | undefined {
  const characters = decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), "windows-1252");
  const bytes = Buffer.from(Array.from(line, (character) => characters.indexOf(character)));
  const raw = bytes.toString("latin1");
  try {
    return decodeLine(raw, 0) === line ? raw : undefined;
  } catch {
    return undefined;
  }
}

function inUtf8(line: string): string {
  return Buffer.from(line).toString("latin1");
}

/**
 * An unchanged line keeps its bytes, and a new one gets the file's encoding. Where that is Windows-1252 and cannot hold
 * the line, the whole file becomes UTF-8.
 */
function encodeLines(rawLines: readonly string[], lines: readonly string[], hasMark: boolean): string[] {
  const known = new Map(rawLines.map((line, index) => [decodeLine(line, index), line]));
  const accented = rawLines.filter((line) => /[\x80-\xff]/.test(line));
  const isLegacy = !hasMark && accented.length > 0 && !accented.some((line) => isUtf8(Buffer.from(line, "latin1")));
  if (!isLegacy) return lines.map((line) => known.get(line) ?? inUtf8(line));
  const encoded = lines.map((line) => known.get(line) ?? inWindows1252(line));
  if (encoded.every((line) => line !== undefined)) return encoded;
  // A comment in another code page would be garbled for good.
  const foreign = rawLines.findIndex((line) => OTHER_CODE_PAGE.test(line));
  if (foreign >= 0) throw new UnclearEncoding(foreign + 1);
  return lines.map(inUtf8);
}

/**
 * The bytes for `text`, with the encoding, byte-order mark and line ends of the file that it was decoded from. Throws
 * `UnclearEncoding`.
 */
export function encodeLike(original: Buffer, text: string): Buffer {
  const utf16 = utf16Of(original);
  const raw = utf16 ? original.toString("latin1").replaceAll("\0", "") : original.toString("latin1");
  const lineEnd = raw.match(LINE_END)?.[0] ?? "\n";
  const mark = /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?/.exec(raw)?.[0] ?? "";
  if (utf16) {
    const bytes = Buffer.from((mark && "\ufeff") + text.replaceAll("\n", lineEnd), "utf16le");
    return utf16 === "utf-16be" ? bytes.swap16() : bytes;
  }
  const lines = encodeLines(raw.slice(mark.length).split(LINE_END), text.split("\n"), mark !== "");
  return Buffer.from(mark + lines.join(lineEnd), "latin1");
}
