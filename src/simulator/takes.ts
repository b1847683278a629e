import type { Property, Value } from "../model/index.js";

/** Whether a unit that follows its table takes this decoded value. */
export function takes(property: Property, value: Value): boolean {
  switch (property.type) {
    case "select":
    case "key":
      return Object.hasOwn(property.codes, String(value));
    case "number":
      return typeof value === "number" && value >= (property.min ?? value) && value <= (property.max ?? value);
    case "text":
      return typeof value === "string" && value.length <= (property.maxLength ?? value.length);
    default:
      return value !== null;
  }
}
