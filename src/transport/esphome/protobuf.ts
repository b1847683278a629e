const WIRE = { varint: 0, fixed64: 1, bytes: 2, fixed32: 5 } as const;
const LONGEST_VARINT = 10;

/** Why a link to an ESPHome device cannot go on, as the rest of a sentence that starts with its address. */
export class ProxyFault extends Error {}

export function unreadable(what: string): ProxyFault {
  return new ProxyFault(`sent ${what}. Check that this is the address and API port of an ESPHome device.`);
}

export function varint(value: number): number[] {
  return value < 0x80 ? [value] : [(value % 0x80) + 0x80, ...varint(Math.floor(value / 0x80))];
}

/** Undefined if the bytes end before the number does. */
export function readVarint(bytes: Buffer, start: number): { value: number; end: number } | undefined {
  let value = 0;
  for (let count = 0; count < LONGEST_VARINT; count++) {
    const byte = bytes[start + count];
    if (byte === undefined) return undefined;
    value += (byte & 0x7f) * 0x80 ** count;
    if (byte < 0x80) return { value, end: start + count + 1 };
  }
  throw unreadable("a number without an end");
}

export type FieldValue = number | string | Buffer;

/** The values are those of the fields 1, 2, 3 and so on. Zero is left out, as protobuf has it. */
export function encodeFields(values: readonly FieldValue[]): Buffer {
  const parts = values.flatMap((value, index) => {
    const tag = (index + 1) * 8;
    if (typeof value === "number") return value === 0 ? [] : [Buffer.from([...varint(tag), ...varint(value)])];
    const bytes = Buffer.from(value);
    return [Buffer.from([...varint(tag + WIRE.bytes), ...varint(bytes.length)]), bytes];
  });
  return Buffer.concat(parts);
}

/** A protobuf message, by field number. A field that is absent, or of another type, is zero or empty. */
export class Fields {
  private readonly numbers = new Map<number, number>();
  private readonly blocks: { readonly field: number; readonly bytes: Buffer }[] = [];

  /** Throws `ProxyFault`. */
  constructor(body: Buffer) {
    let at = 0;
    const number = (): number => {
      const read = readVarint(body, at);
      if (!read) throw unreadable("a message that is cut short");
      at = read.end;
      return read.value;
    };
    const take = (length: number): Buffer => {
      if (length > body.length - at) throw unreadable("a message that is cut short");
      at += length;
      return body.subarray(at - length, at);
    };
    while (at < body.length) {
      const tag = number();
      const [field, wire] = [Math.floor(tag / 8), tag % 8];
      if (wire === WIRE.varint) this.numbers.set(field, number());
      else if (wire === WIRE.bytes) this.blocks.push({ field, bytes: take(number()) });
      else if (wire === WIRE.fixed32) take(4);
      else if (wire === WIRE.fixed64) take(8);
      else throw unreadable("a field of an unknown type");
    }
  }

  number(field: number): number {
    return this.numbers.get(field) ?? 0;
  }

  repeated(wanted: number): Buffer[] {
    return this.blocks.filter(({ field }) => field === wanted).map(({ bytes }) => bytes);
  }

  bytes(field: number): Buffer {
    return this.repeated(field).at(-1) ?? Buffer.alloc(0);
  }
}
