import { type Codec, decodeOnly, toHex, type Value } from "../../../model/index.js";
import { type Fields, type Operand, readOperands, ShortFrame, writeFields } from "../protocol/fields.js";

/** Reads a value from an operand's fields; the fields themselves unless `pick` says otherwise. */
export function fieldsOf(operand: Operand, pick: (fields: Fields) => Value | undefined = (fields) => fields): Codec {
  return decodeOnly((code) => {
    try {
      return pick(readOperands(operand, Buffer.from(code, "hex")).fields);
    } catch (error) {
      if (error instanceof ShortFrame) return undefined;
      throw error;
    }
  });
}

/** For a command that is never reported. */
export function encodeOnly(encode: (value: Value) => Uint8Array | readonly number[]): Codec {
  return { encode: (value) => toHex(encode(value)), decode: () => undefined };
}

export function operandBytes(operand: Operand, fields: unknown): number[] {
  return writeFields(fields, (from) => operand.write(from));
}

/** A JSON command is valid if it can be encoded. */
export function checkedBy(encode: (input: unknown) => unknown): (input: unknown) => Value {
  return (input) => {
    encode(input);
    return input as Value;
  };
}
