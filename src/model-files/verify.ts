import { Rejection } from "../device/commands/result.js";
import {
  booleanOf,
  foldName,
  formatValue,
  InvalidValue,
  type Model,
  numberOf,
  type Property,
  toHex,
  type Value,
} from "../model/index.js";
import { Bench } from "./bench.js";
import type { Example } from "./examples.js";

/** Bytes as they are written in a model file. */
function written(bytes: Buffer, { driver }: Model): string {
  if (driver.notation === "hex") return `"${toHex(bytes, " ")}"`;
  return JSON.stringify(bytes.toString("latin1")).replace(/\\u00([0-9a-f]{2})/g, "\\x$1");
}

function means(typed: string, value: Value, property: Property | undefined): boolean {
  if (typed === formatValue(value)) return true;
  if (value === null) return false;
  if (property?.type === "switch") return booleanOf(typed) === (value === "ON");
  if (property?.type === "number") return numberOf(typed, property.unit) === value;
  return property?.type === "select" && foldName(typed) === foldName(String(value));
}

function faultOfSending({ property, value, bytes }: Example, model: Model): string | undefined {
  const sent = new Bench(model).send(property, value);
  if (sent?.equals(bytes)) return undefined;
  const command = `${property} ${value}`.trim();
  return `${command} sends ${sent ? written(sent, model) : "nothing"}, not ${written(bytes, model)}.`;
}

function faultOfReceiving({ property, value: typed, bytes }: Example, model: Model): string | undefined {
  const { frames, value } = new Bench(model).receive(property, bytes);
  const given = written(bytes, model);
  if (frames === 0) return `${given} is not a whole frame. Give all of its bytes, with any terminator.`;
  if (value === undefined) return `${given} says nothing about ${property}.`;
  if (means(typed, value, model.exposed.get(property))) return undefined;
  return `${given} gives ${property} ${formatValue(value)}, ${typed ? `not ${typed}` : 'but the example has no "value"'}.`;
}

/** Runs each example through the model's driver, and reports those that do not hold. */
export function verifyExamples(model: Model, examples: readonly Example[]): void {
  for (const example of examples) {
    try {
      const fault = (example.direction === "sends" ? faultOfSending : faultOfReceiving)(example, model);
      if (fault) example.field.fault(fault);
    } catch (error) {
      if (!(error instanceof Rejection || error instanceof InvalidValue)) throw error;
      example.field.fault(`This would be rejected. ${error.message}`);
    }
  }
}
