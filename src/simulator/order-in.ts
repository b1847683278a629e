import type { Address, Properties, Property, Value } from "../model/index.js";

/** The property that a command sets, and its value. `read` gives the value where the command is that property's. */
export function orderIn<A extends Address>(
  properties: Properties<A>,
  read: (property: Property<A>) => Value | undefined,
): [name: string, value: Value] | undefined {
  for (const [name, property] of Object.entries(properties)) {
    const value = property.writable ? read(property) : undefined;
    if (value !== undefined && value !== null) return [name, value];
  }
  return undefined;
}
