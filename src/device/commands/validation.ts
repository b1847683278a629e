import {
  type Json,
  type Model,
  type Property,
  parseAction,
  parseJson,
  parseNumber,
  parseSwitch,
  parseText,
  quote,
  type Value,
} from "../../model/index.js";
import type { DeviceSettings } from "../settings.js";
import type { OptionLists } from "../state/option-lists.js";
import { didYouMean } from "./near-miss.js";
import { asRejection, Rejection } from "./result.js";
import type { Change, VolumeRules } from "./volume.js";

/** A valid command. `target` is the property that the driver sets: `volume` for `volume_level`. */
export interface ValidCommand extends Change {
  /** The value for the result. */
  readonly shown: Json;
}

export const MASK = "********";

export function propertyNamed(model: Model, name: string): Property {
  const property = model.exposed.get(name);
  if (property) return property;
  const hint = didYouMean(name, model.exposed.keys()) || ` "av2mqtt models ${model.id}" lists its properties.`;
  throw new Rejection("unknown_property", `${model.id} has no property ${quote(name)}.${hint}`);
}

/** Runs `check`, turning a complaint about a value into a rejection. */
export function rejectingInvalid<T>(check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw asRejection(error);
  }
}

/** Turns what a person sent into what a driver takes. */
export class Validator {
  constructor(
    private readonly settings: DeviceSettings,
    private readonly options: OptionLists,
    private readonly volumes: VolumeRules,
  ) {}

  /** Throws a `Rejection`. */
  command(name: string, input: unknown): ValidCommand {
    const property = propertyNamed(this.settings.model, name);
    if (!property.writable) throw new Rejection("read_only", `${name} is only reported, and cannot be set.`);
    if (property.needs && !this.settings[property.needs]) {
      throw new Rejection("not_allowed", `${name} needs "${property.needs}: true" in this device's configuration.`);
    }
    const value = rejectingInvalid(() => this.valueOf(name, property, input));
    const scaleOf = property.type === "number" ? property.scaleOf : undefined;
    const volume = scaleOf && this.volumes.volumeNamed(scaleOf.volume);
    if (scaleOf && volume) {
      const scaled = rejectingInvalid(() => this.volumes.fromScale(volume, scaleOf.scale, Number(value)));
      return { target: scaleOf.volume, property: volume, value: scaled, shown: value };
    }
    const shown = property.type === "select" ? this.options.shownName(name, property, String(value)) : value;
    return { target: name, property, value, shown: property.secret ? MASK : shown };
  }

  /** The payload of a `get`, for the queries that take one. */
  argument({ argument }: Property, input: unknown): Value | undefined {
    if (!argument) return undefined;
    return rejectingInvalid(() =>
      argument.type === "number" ? parseNumber(argument, input ?? "") : parseText(argument, input ?? ""),
    );
  }

  private valueOf(name: string, property: Property, input: unknown): Value {
    switch (property.type) {
      case "switch":
        return parseSwitch(input);
      case "action":
        return parseAction(input);
      case "number":
        return this.volumes.ranges.parse(name, property, input);
      case "select":
      case "key":
        return this.options.resolve(name, property, input);
      case "text":
        return parseText(property, input);
      case "json":
        return parseJson(property, input);
    }
  }
}
