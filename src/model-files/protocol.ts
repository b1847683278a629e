import { type Address, type AddressSyntax, type Driver, InvalidValue, type Property } from "../model/index.js";
import type { Field, KeySpecs } from "../yaml/field.js";
import type { Kind } from "./keys.js";
import { readHexCode, readProtocolText } from "./protocol-text.js";

/** What is known of a property by the time that its address is read. */
export interface Placing {
  readonly field: Field;
  readonly fields: ReadonlyMap<string, Field>;
  readonly kind: Kind;
  readonly writable: boolean;
  readonly base: Address | undefined;
  /** The names under its `values`, with those that it inherits. */
  readonly options: readonly string[];
  /** What `{zone}` stands for. */
  readonly zone: string | undefined;
}

/** How a model file writes the addresses and codes of one driver. Each reader reports its own faults. */
export interface Protocol {
  readonly keys: KeySpecs;
  /** A sensor with no other hint is a number, not text. */
  readonly isBinary: boolean;
  /** The seconds between polls of a property that does not say. */
  readonly poll?: number | undefined;
  /** The driver does not find out by itself where a step has led. */
  readonly readsAfterSteps?: boolean;
  /** A new property can only be read unless it has this key, or a `command`. */
  readonly writeKey?: string;
  readAddress(placing: Placing): Address | undefined;
  readCode(field: Field, address: Address): string | undefined;
  /** Reads the keys that need the rest of the property. `changedBy` gives it as another entry would change it. */
  complete?(
    property: Property,
    fields: ReadonlyMap<string, Field>,
    changedBy: (changes: Field) => Property | undefined,
  ): Property;
}

export function addressKeys({ addressSyntax }: Pick<Driver, "addressSyntax">): KeySpecs {
  const keys = Object.entries(addressSyntax?.keys ?? {});
  return Object.fromEntries(keys.map(([key, description]) => [key, { type: "text", description }]));
}

function readSingleLine(field: Field): string | undefined {
  const text = readProtocolText(field);
  if (text === undefined || !/[\0-\x1f\x7f]/.test(text)) return text;
  return field.fault("This holds a line end or control character. The driver adds the framing, so leave it off.");
}

function parseAddress(syntax: AddressSyntax<Address>, { field, fields, writable, base }: Placing): Address | undefined {
  const given = [...fields].filter(([key]) => Object.hasOwn(syntax.keys, key));
  const texts = Object.fromEntries(given.map(([key, entry]) => [key, readSingleLine(entry)]));
  if (Object.values(texts).includes(undefined)) return undefined;
  try {
    return syntax.parse(texts, writable, base);
  } catch (error) {
    if (!(error instanceof InvalidValue)) throw error;
    // A driver's message begins with the key that it is about, if there is one.
    const culprit = given.find(([key]) => error.message.startsWith(`${key} `))?.[1];
    return (culprit ?? field).fault(error.message);
  }
}

/** The protocol of a built-in driver. */
export function builtInProtocol(driver: Driver): Protocol {
  const syntax = driver.addressSyntax;
  return {
    keys: addressKeys(driver),
    isBinary: driver.notation === "hex",
    readAddress: (placing) =>
      syntax
        ? parseAddress(syntax, placing)
        : placing.field.fault(`The ${driver.name} driver takes no new commands; change or remove those that it has.`),
    readCode: (field, { binary }) => (binary ? readHexCode(field) : readSingleLine(field)),
  };
}
