import { Scalar, stringify } from "yaml";
import type { Model } from "../model/index.js";
import { type Connection, describeConnection, keyOf, lineSetBy } from "../transport/link.js";
import type { Companion } from "./companion.js";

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

/** The key itself is not printed. */
function keysFor(connection: Connection, id: string): object {
  const secret = Object.assign(new Scalar(`${id}_esphome_key`), { tag: "!secret", comment: " put it in secrets.yaml" });
  return { connection: describeConnection(connection), esphome_key: keyOf(connection) && secret };
}

function entryFor(model: Model, connection: Connection, options: object): string {
  const baud = lineSetBy(connection)?.baud;
  const id = model.id.replaceAll("-", "_");
  const device = {
    model: model.id,
    ...keysFor(connection, id),
    serial: baud === undefined || baud === model.serial?.baud ? undefined : { baud },
    ...options,
  };
  return stringify({ devices: { [id]: device } }, { lineWidth: 0 });
}

export interface Suggestion {
  readonly yaml: string;
  /** It can be used as it stands. */
  readonly isDecided: boolean;
}

/** The YAML for a unit that is one of `candidates`. */
export function suggest(
  candidates: readonly [Model, ...Model[]],
  connection: Connection,
  options: object = {},
): Suggestion {
  const [first, ...others] = candidates;
  if (others.length === 0) return { yaml: entryFor(first, connection, options), isDecided: true };
  const ids = candidates.map(({ id }) => id).join(", ");
  if (haveOneScale(candidates)) {
    return {
      yaml: `# These models answer alike; put in the one on the unit's label: ${ids}\n${entryFor(first, connection, options)}`,
      isDecided: true,
    };
  }
  const warning = `# These models answer alike, but their volume scales differ, and the wrong one could be very loud: ${ids}`;
  const device = { model: "FILL-IN", ...keysFor(connection, "my_unit") };
  return { yaml: `${warning}\n${stringify({ devices: { my_unit: device } }, { lineWidth: 0 })}`, isDecided: false };
}

/** The lines that follow a suggestion's, under the same `devices`. */
export function suggestBeside(unit: Model, { model, connection }: Companion): string {
  const id = `${unit.id}_${model.id}`.replaceAll("-", "_");
  const entry = stringify({ [id]: { model: model.id, ...keysFor(connection, id) } }, { lineWidth: 0 });
  const remark = `# Its ${model.vendor} ${model.name}, which gives titles and covers. A room can join the two.`;
  return `${remark}\n${entry}`.replace(/^(?=.)/gm, "  ");
}
