import { latin1, quote, toHex, type Unit } from "../../model/index.js";
import { bareLine, bytesOfCode, codeOfBytes, type Dialect } from "./dialect.js";
import { Template, type Texts } from "./template.js";

/** How one device's lines are written: in its dialect's encoding, and with its options in their places. */
export class Spelling {
  /** The bytes of each option that has a value. */
  readonly options: Texts;

  constructor(
    readonly dialect: Dialect,
    options: Unit["options"],
  ) {
    const given = Object.entries(dialect.options).flatMap(([name, codec]) => {
      const value = options[name];
      return value === undefined ? [] : [[name, this.bytes(codec.encode(value))]];
    });
    this.options = Object.fromEntries(given);
  }

  bytes(code: string): string {
    return bytesOfCode(code, this.dialect.encoding);
  }

  code(bytes: string): string {
    return codeOfBytes(bytes, this.dialect.encoding);
  }

  bare(line: string): string {
    return bareLine(line, this.dialect.encoding);
  }

  /** Latin-1's no-break space is also the last byte of some characters of UTF-8. */
  trim(line: string): string {
    return this.dialect.encoding === "latin1"
      ? line.trim()
      : this.dialect.encoding === "hex"
        ? line
        : line.replace(/^ +| +$/g, "");
  }

  /** For writing lines. */
  template(source: string): Template {
    return new Template(source, this.options);
  }

  /** For reading them. */
  pattern(source: string): Template {
    return new Template(this.bare(source), this.options, this.dialect.ignoresCase);
  }

  line(source: string, code = ""): string {
    return this.template(source).fill({ value: this.bytes(code) });
  }

  /** A line in an error message. */
  quote(line: string): string {
    return quote(this.dialect.encoding === "hex" ? toHex(latin1(line), " ") : this.code(line));
  }
}
