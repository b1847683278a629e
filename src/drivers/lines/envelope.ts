import { latin1, toHex } from "../../model/index.js";
import { bareLine, type Checksum, type Dialect, type Envelope } from "./dialect.js";
import { spanNamed, Template, type Texts } from "./template.js";

function checksumOf(text: string, checksum: Checksum | undefined): string {
  if (!checksum) return "";
  const { method, skip } = checksum;
  const total = latin1(text.slice(skip)).reduce((sum, byte) => (method === "xor" ? sum ^ byte : sum + byte), 0);
  const byte = (method === "negative_sum" ? -total : total) & 0xff;
  return checksum.as === "hex" ? toHex([byte]) : String.fromCharCode(byte);
}

/** Puts lines into frames and takes them out again, in one direction. */
export class Wrapper {
  readonly header: Template | undefined;
  readonly checksumWidth: number;
  private readonly prefix: string;

  constructor(
    readonly envelope: Envelope,
    private readonly dialect: Pick<Dialect, "encoding" | "prompt">,
    options: Texts,
  ) {
    this.header = envelope.header === undefined ? undefined : new Template(envelope.header, options);
    this.prefix = new Template(envelope.prefix, options).fill();
    this.checksumWidth = checksumOf("", envelope.checksum).length;
  }

  get prompt(): string {
    return this.dialect.prompt;
  }

  wrap(line: string, terminator = this.envelope.terminators[0] ?? ""): Buffer {
    const width = this.header?.slots.find(({ name }) => name === "length")?.width ?? 1;
    const length = Buffer.alloc(width);
    length.writeUIntBE((this.prefix.length + line.length + terminator.length) % 256 ** width, 0, width);
    const text = (this.header?.fill({ length: length.toString("latin1") }) ?? "") + this.prefix + line;
    return latin1(text + checksumOf(text, this.envelope.checksum) + terminator);
  }

  /** The size of the whole frame, if this text begins with a header. */
  sizeOf(text: string): number | undefined {
    const width = this.header?.fixedWidth ?? 0;
    const length = spanNamed(this.header?.match(text.slice(0, width)), "length")?.text;
    return length === undefined ? undefined : width + latin1(length).readUIntBE(0, length.length) + this.checksumWidth;
  }

  /** Undefined where the checksum is wrong, or the header another unit's. A prefix may be missing. */
  unwrap(frame: Buffer): string | undefined {
    const { terminators, checksum } = this.envelope;
    const { encoding, prompt } = this.dialect;
    let text = frame.toString("latin1");
    const hasHeader = this.sizeOf(text) !== undefined;
    if (this.header && !hasHeader && terminators.length === 0) return undefined;
    const ends = terminators.filter((terminator) => text.endsWith(terminator)).map(({ length }) => length);
    text = text.slice(0, text.length - Math.max(0, ...ends));
    // An ACK or NAK has no checksum.
    if (checksum && frame.length > 1) {
      const checked = text.slice(0, -this.checksumWidth);
      const [given, due] = [text.slice(checked.length), checksumOf(checked, checksum)];
      if ((checksum.as === "hex" ? given.toUpperCase() : given) !== due) return undefined;
      text = checked;
    }
    text = bareLine(hasHeader ? text.slice(this.header?.fixedWidth) : text, encoding);
    while (prompt !== "" && text.startsWith(prompt)) text = bareLine(text.slice(prompt.length), encoding);
    const prefix = bareLine(this.prefix, encoding);
    return text.startsWith(prefix) ? text.slice(prefix.length) : text;
  }
}
