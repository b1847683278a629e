import { baseName, hasState, type Properties, type Property, parseNumber, type Value } from "../model/index.js";

function startingValue(name: string, property: Property): Value {
  switch (property.type) {
    case "switch":
      return ["system_power", "power", "media"].includes(name) ? "ON" : "OFF";
    case "number": {
      const { min = 0, max = Math.max(min, 0), values, isVolume } = property;
      if (values) return values[0] ?? 0;
      return parseNumber(property, isVolume ? min + (max - min) * 0.3 : Math.min(Math.max(0, min), max));
    }
    case "select": {
      const options = Object.keys(property.codes);
      return baseName(name, property) === "playback" && options.includes("stopped") ? "stopped" : (options[0] ?? null);
    }
    case "text":
      return property.example ?? "Simulated".slice(0, property.maxLength);
    default:
      return null;
  }
}

/** A plausible value for each property of a table, so that a simulator also serves models that extend its own. */
export function startingValues(properties: Properties): Map<string, Value> {
  return new Map(
    Object.entries(properties)
      .filter(([, property]) => hasState(property))
      .map(([name, property]) => [name, startingValue(name, property)]),
  );
}
