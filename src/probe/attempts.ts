import { parseConnection } from "../config/connection.js";
import { describeLine } from "../device/model-description.js";
import { type Driver, InvalidValue, type Model, USUAL_SERIAL } from "../model/index.js";
import { type Connection, describeConnection, lineSetBy } from "../transport/link.js";

/** One protocol, tried in one way. */
export interface Attempt {
  readonly driver: Driver;
  /** Any of the driver's models. */
  readonly model: Model;
  readonly connection: Connection;
  readonly label: string;
}

/** Each protocol at each of its line settings; or, for a host without a port, at each usual port. Throws `InvalidValue`. */
export function attemptsFor(text: string, models: readonly Model[], baud: number | undefined): Attempt[] {
  const parse = (port: number | undefined, serial = USUAL_SERIAL): Connection =>
    parseConnection(text, { port, serial: { ...serial, baud: baud ?? serial.baud }, folder: process.cwd() });
  const plain = parse(1);
  if (plain.kind === "simulator") throw new InvalidValue('Start one with "av2mqtt simulate", and probe its port.');
  const needsPort = describeConnection(plain) !== describeConnection(parse(2));
  const attempts = new Map<string, Attempt>();
  for (const model of models) {
    const { driver, port, serial } = model;
    if (!driver.detect || (needsPort && !port) || (lineSetBy(plain) && !serial)) continue;
    const connection = parse(port, serial);
    const line = lineSetBy(connection);
    const way = line ? describeLine(line) : describeConnection(connection);
    const label = `${driver.name} at ${way}`;
    attempts.set(label, { driver, model, connection, label });
  }
  // Text first: a text unit holds on to binary bytes until the next line end, and then misses that line.
  return [...attempts.values()].sort(
    (a, b) => Number(a.driver.notation === "hex") - Number(b.driver.notation === "hex"),
  );
}
