import { parseConnection } from "../config/connection.js";
import { withoutWebAddress } from "../config/host.js";
import { describeLine } from "../device/description/model-description.js";
import { type Driver, InvalidValue, type Model, type Unit, USUAL_SERIAL } from "../model/index.js";
import { type Connection, describeConnection, lineSetBy } from "../transport/link.js";
import { silentRun } from "./patience.js";

/** How much more time a protocol gets on its own usual port than on another's. */
const ON_USUAL_PORT = 10;

/** One protocol, tried in one way. */
export interface Attempt {
  readonly driver: Driver;
  /** Any of the driver's models. */
  readonly model: Model;
  readonly connection: Connection;
  /** The unit's port that is taken to be at the other end, which over TCP may be its serial one. */
  readonly link: Unit["link"];
  readonly label: string;
  /** Its claim on the time, beside the others at the same place. */
  readonly weight: number;
}

function isOnUsualPort({ connection, model }: Pick<Attempt, "connection" | "model">): boolean {
  return connection.kind === "tcp" && connection.port === model.port;
}

function linksTo(connection: Connection, model: Model): Attempt["link"][] {
  if (connection.kind !== "tcp") return [connection.kind === "cec" ? "cec" : "serial"];
  if (!model.driver.differsOnNetwork || !model.serial || isOnUsualPort({ connection, model })) return ["tcp"];
  return connection.protocol ? ["serial"] : ["tcp", "serial"];
}

/** Text first: a text unit holds on to binary bytes until the next line end, and then misses that line. */
function rankOf(attempt: Attempt): number {
  const { notation, name } = attempt.driver;
  return (isOnUsualPort(attempt) ? 0 : 3) + (notation === "hex" ? 2 : name === "lines" ? 1 : 0);
}

/** Each protocol at each of its line settings; or, for a host without a port, at each usual port. Throws `InvalidValue`. */
export function attemptsFor(text: string, models: readonly Model[], baud: number | undefined): Attempt[] {
  const parse = (port: number | undefined, serial = USUAL_SERIAL): Connection =>
    parseConnection(withoutWebAddress(text), {
      port,
      serial: { ...serial, baud: baud ?? serial.baud },
      folder: process.cwd(),
    });
  const plain = parse(1);
  if (plain.kind === "simulator") throw new InvalidValue('Start one with "av2mqtt simulate", and probe its port.');
  const needsPort = describeConnection(plain) !== describeConnection(parse(2));
  const attempts = new Map<string, Attempt>();
  for (const model of models) {
    const { driver, port, serial } = model;
    if (!driver.detect || (needsPort && !port) || (lineSetBy(plain) && !serial)) continue;
    // The kernel's device is a CEC bus by its name, and takes no other protocol's bytes.
    if (plain.kind === "cec" && driver.name !== "cec") continue;
    const connection = parse(port, serial);
    const line = lineSetBy(connection);
    const way = line ? describeLine(line) : describeConnection(connection);
    for (const link of linksTo(connection, model)) {
      // Each model of lines has a protocol of its own.
      const protocol = driver.name === "lines" ? model.id : driver.name;
      const label = `${protocol} at ${way}${connection.kind === "tcp" && link === "serial" ? ", as on its serial port" : ""}`;
      const weight =
        silentRun(driver.detect(link)).questions * (isOnUsualPort({ connection, model }) ? ON_USUAL_PORT : 1);
      if (weight >= (attempts.get(label)?.weight ?? 0))
        attempts.set(label, { driver, model, connection, link, label, weight });
    }
  }
  return [...attempts.values()].sort((a, b) => rankOf(a) - rankOf(b));
}
