import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";

const CHUNK = 64 * 1024;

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

function encodingOf(bytes: Buffer): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Text as editors save it: any byte-order mark, UTF-16 or Windows-1252, and any line ends. */
export function decodeText(bytes: Buffer): string {
  const decoder = new TextDecoder(encodingOf(bytes));
  // Streaming avoids a shortcut in some Node versions that reads Windows-1252 as Latin-1.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  return text
    .replace(/^\ufeff+/, "")
    .replace(/\x1a$/, "")
    .replace(/\r+\n|\r/g, "\n");
}
