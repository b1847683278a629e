import { stringify } from "yaml";
import type { Model } from "../model/index.js";
import { type Connection, describeConnection, lineSetBy } from "../transport/link.js";

/** Two models agree only if the same number on the wire is the same loudness on both. */
function volumeScaleOf({ exposed }: Model): string {
  const volume = exposed.get("volume");
  if (volume?.type !== "number") return "none";
  const { min = 0, max = 0, codec } = volume;
  return JSON.stringify([min, max, codec.encode(min), codec.encode(max)]);
}

export function haveOneScale(models: readonly Model[]): boolean {
  return new Set(models.map(volumeScaleOf)).size === 1;
}

function entryFor(model: Model, connection: Connection): string {
  const baud = lineSetBy(connection)?.baud;
  const device = {
    model: model.id,
    connection: describeConnection(connection),
    serial: baud === undefined || baud === model.serial?.baud ? undefined : { baud },
  };
  return stringify({ devices: { [model.id.replaceAll("-", "_")]: device } }, { lineWidth: 0 });
}

export interface Suggestion {
  readonly yaml: string;
  /** It can be used as it stands. */
  readonly isDecided: boolean;
}

/** The YAML for a unit that is one of `candidates`. */
export function suggest(candidates: readonly [Model, ...Model[]], connection: Connection): Suggestion {
  const [first, ...others] = candidates;
  if (others.length === 0) return { yaml: entryFor(first, connection), isDecided: true };
  const ids = candidates.map(({ id }) => id).join(", ");
  if (haveOneScale(candidates)) {
    return {
      yaml: `# These models answer alike; put in the one on the unit's label: ${ids}\n${entryFor(first, connection)}`,
      isDecided: true,
    };
  }
  const warning = `# These models answer alike, but their volume scales differ, and the wrong one could be very loud: ${ids}`;
  const device = { model: "FILL-IN", connection: describeConnection(connection) };
  return { yaml: `${warning}\n${stringify({ devices: { my_unit: device } }, { lineWidth: 0 })}`, isDecided: false };
}
