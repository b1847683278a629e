import { InvalidValue, type Property, type Value } from "../model/index.js";

/** Undefined for a value that has no code: a model file may have removed the property that would supply a real one. */
export function codeFor({ codec }: Property, value: Value): string | undefined {
  try {
    return codec.encode(value);
  } catch (error) {
    if (error instanceof InvalidValue) return undefined;
    throw error;
  }
}
