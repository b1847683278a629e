import {
  type Address,
  type AddressSyntax,
  booleanOf,
  InvalidValue,
  type Model,
  type Property,
  quote,
  type Value,
} from "../../model/index.js";
import { indexBy, onceFor } from "../shared/table-index.js";
import { isSame } from "./framing.js";

export interface TextAddress extends Address {
  /** As the manual spells it. */
  readonly parameter: string;
  /** What an action sets the parameter to, in place of its code. */
  readonly press?: string | undefined;
  /** The unit takes it only while stopped. */
  readonly stoppedOnly?: boolean | undefined;
  /** The unit asks for the command a second time. */
  readonly sendTwice?: boolean | undefined;
  /** The `playback` that confirms the command. */
  readonly reaches?: string;
  /** The key under which the answer repeats the query's argument. */
  readonly numberedAs?: string;
  /** The property that tells how many names there are to list. */
  readonly countedBy?: string;
  /** Whether a value that was read back shows that `wanted` was taken, where it need not be the same. */
  readonly shows?: (actual: Value, wanted: Value) => boolean;
}

export type TextProperty = Property<TextAddress>;
export type Entry = readonly [name: string, property: TextProperty];

const indexOf = onceFor((model: Model<TextAddress>) =>
  indexBy(Object.entries(model.properties), ([, { address }]) => [address.parameter.toLowerCase()]),
);

/** The properties of a parameter, however it is capitalised. */
export function entriesOf(model: Model<TextAddress>, parameter: string): readonly Entry[] {
  return indexOf(model).get(parameter.toLowerCase()) ?? [];
}

function codesOf(property: TextProperty): readonly string[] {
  const { encode } = property.codec;
  switch (property.type) {
    case "select":
    case "key":
      return Object.values(property.codes).flat();
    case "switch":
      return [encode("ON"), encode("OFF")];
    case "number":
      return property.values?.map(encode) ?? [];
    default:
      return [];
  }
}

/** Decodes without regard to case. */
export function valueIn(property: TextProperty, text: string): Value | undefined {
  return property.codec.decode(codesOf(property).find((code) => isSame(code, text)) ?? text);
}

function flag(key: string, text: string | undefined): boolean | undefined {
  const value = text === undefined ? undefined : booleanOf(text);
  if (text !== undefined && value === undefined)
    throw new InvalidValue(`${key} is ${quote(text)}; write true or false.`);
  return value;
}

export const addressSyntax: AddressSyntax<TextAddress> = {
  keys: {
    parameter: 'The parameter, which is set as "Auto Cue=value" and read as "Auto Cue?".',
    readable: "False for a parameter that cannot be asked for.",
    press: 'The value that an action sends: "Next Track".',
    stopped_only: "True if the unit takes it only while stopped; the simulator then does the same.",
    send_twice: 'True if the unit answers "Resend to confirm".',
  },
  parse(fields, writable, base): TextAddress {
    const parameter = fields.parameter?.trim() ?? base?.parameter ?? "";
    if (!/^[\x20-\x7e]{1,24}$/.test(parameter) || /[=?!*]/.test(parameter)) {
      throw new InvalidValue(`parameter is ${quote(parameter)}; write 1 to 24 ASCII characters without =, ?, ! or *.`);
    }
    const press = fields.press ?? base?.press;
    if (press !== undefined && !/^[\x20-\x7e]+$/.test(press))
      throw new InvalidValue("press must be one line of ASCII text.");
    const sendTwice = flag("send_twice", fields.send_twice) ?? base?.sendTwice;
    const isReadable = flag("readable", fields.readable) ?? (base ? base.query !== undefined : !press && !sendTwice);
    if (!isReadable && !writable) throw new InvalidValue("A property that cannot be set must be readable.");
    return {
      ...base,
      parameter,
      query: isReadable ? `${parameter}?${base?.query?.split("?")[1] ?? ""}` : undefined,
      press,
      stoppedOnly: flag("stopped_only", fields.stopped_only) ?? base?.stoppedOnly,
      sendTwice,
    };
  },
};
