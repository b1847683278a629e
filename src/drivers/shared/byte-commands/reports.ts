import { hasState, type Model, type Property, type Unit, type Value } from "../../../model/index.js";
import { indexBy, onceFor } from "../table-index.js";
import { type ByteAddress, isSubQuery } from "./address.js";
import { type Packet, routeOf, type Target } from "./framing.js";

export type Entry = readonly [name: string, property: Property<ByteAddress>];

const indexOf = onceFor((model: Model<ByteAddress>) =>
  indexBy<number, Entry>(Object.entries(model.properties), ([, { address }]) => [routeOf(address)]),
);

/** The properties that live on a command. */
export function entriesAt(model: Model<ByteAddress>, target: Target): readonly Entry[] {
  return indexOf(model).get(routeOf(target)) ?? [];
}

/** The frames have no checksum, so data of the wrong size or out of range is taken for damage. */
export function valueIn(property: Property<ByteAddress>, data: string): Value | undefined {
  const { part, query } = property.address;
  if (part && (data.length < (part.to ?? part.from) || part.sizes?.includes(data.length / 2) === false))
    return undefined;
  const code = part ? data.slice(part.from, part.to) : data;
  const value = property.codec.decode(code);
  if (property.type === "number" && typeof value === "number") {
    return value < (property.min ?? value) || value > (property.max ?? value) ? undefined : value;
  }
  if (property.type === "select" && typeof value === "string" && !Object.hasOwn(property.codes, value)) {
    // Without a query the command is shared, as with remote keys, and other codes are not new options.
    const isOption = query !== undefined && Object.values(property.codes).some(([one]) => one?.length === code.length);
    return isOption ? value : undefined;
  }
  return value;
}

/** The data that a packet holds for a property, if it says so itself. */
function dataFor({ address }: Property<ByteAddress>, data: string): string | undefined {
  if (!isSubQuery(address)) return data;
  const { answer, ask = "" } = address;
  return answer === "echo" && data.startsWith(ask) ? data.slice(ask.length) : undefined;
}

export function fileReport(unit: Unit<ByteAddress>, packet: Packet): void {
  for (const [name, property] of entriesAt(unit.model, packet)) {
    const data = hasState(property) ? dataFor(property, packet.data) : undefined;
    if (data === undefined || property.address.concerns?.(data, unit.state) === false) continue;
    const value = valueIn(property, data);
    if (value !== undefined) unit.report(name, value);
  }
}

/** Files the answer to a sub-query under the properties that asked. Returns whether it could be read. */
export function fileAnswer(unit: Unit<ByteAddress>, address: ByteAddress, answer: string): boolean {
  let wasRead = false;
  for (const [name, property] of entriesAt(unit.model, address)) {
    if (property.address.query !== address.query) continue;
    const data = dataFor(property, answer) ?? answer;
    // Where the value does not exist the unit answers with NULs, which must not be read as code 0.
    const isBlank = data === "" || (property.while?.(unit.state) === false && /^(00)+$/.test(data));
    const value = isBlank ? null : valueIn(property, data);
    if (value === undefined) continue;
    unit.report(name, value);
    wasRead = true;
  }
  return wasRead;
}
