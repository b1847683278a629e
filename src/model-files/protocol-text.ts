import { fromHex, quote, toHex } from "../model/index.js";
import type { Field } from "../yaml/field.js";

const LONGEST_TEXT = 500;
const ESCAPES: Readonly<Record<string, string>> = { r: "\r", n: "\n", t: "\t", 0: "\0" };

/** An escape that YAML has left alone, or a line end as manuals print it. */
const MEANT_AS_CONTROL = /\\x[0-9a-f]{2}|^\\[rn]\b|(\\[rn]|<(CR|LF)>)$/i;

function withinLatin1(field: Field, text: string): string | undefined {
  const [foreign] = /[^\0-\xff]/u.exec(text) ?? [];
  if (foreign === undefined) return text;
  const hint = /[‘’“”–—−]/.test(foreign) ? " A word processor or a PDF may have put it there; type it again." : "";
  return field.fault(`${quote(foreign)} cannot be sent: a character is one byte, of Latin-1 (ISO 8859-1).${hint}`);
}

/** Text that goes on the wire, exactly as typed. */
export function readProtocolText(field: Field, isUnicode = false): string | undefined {
  const text = field.verbatim()?.normalize();
  if (text === undefined) return undefined;
  if (text.length > LONGEST_TEXT) return field.fault(`This is longer than ${LONGEST_TEXT} characters.`);
  const [letters] = MEANT_AS_CONTROL.exec(text) ?? [];
  if (letters === undefined) return isUnicode ? text : withinLatin1(field, text);
  return field.fault(
    `${letters} would be taken as those ${letters.length} characters. Leave off the terminator, and write any other control character in double quotes, such as "\\x02".`,
  );
}

/** For text that is sure to hold control characters, whose escapes then count in any quotes or none. */
export function readWithEscapes(field: Field): string | undefined {
  const text = field
    .verbatim()
    ?.normalize()
    .replace(/<CR>/gi, "\r")
    .replace(/<LF>/gi, "\n")
    .replace(/\\(?:x([0-9a-fA-F]{2})|([rnt0]))/g, (_all, hex: string | undefined, letter: string) =>
      hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (ESCAPES[letter] ?? ""),
    );
  return text === undefined ? undefined : withinLatin1(field, text);
}

/** Also takes CR, LF, CRLF and 0x0D, as manuals print them. */
export function readTerminator(field: Field): string | undefined {
  const text = readWithEscapes(field);
  if (text === undefined) return undefined;
  if (/^((CR|LF)[ +/]*)+$/i.test(text)) return text.replace(/[ +/]/g, "").replace(/CR/gi, "\r").replace(/LF/gi, "\n");
  if (/^(0x[0-9a-f]{2}[ ,]*)+$/i.test(text)) return fromHex(text.replace(/0x/gi, " ")).toString("latin1");
  if (/^(\d\d|0[ad]|0d ?0a|none|\/[rn])$/i.test(text) || text.length > 8) {
    return field.fault(`${field.shown} would be sent as it stands. Write "\\r", "\\r\\n", "\\x03", or "" for nothing.`);
  }
  return text;
}

/** A code of a binary protocol, as upper-case hex pairs. */
export function readHexCode(field: Field): string | undefined {
  const text = field.verbatim();
  return text === undefined ? undefined : field.checked(() => toHex(fromHex(text)));
}
