import { rivalOf } from "../config/devices.js";
import type { DeviceConfig } from "../device/settings.js";
import type { Model } from "../model/index.js";
import { loadBuiltIn } from "../model-files/catalogue.js";
import type { Connection, Connector } from "../transport/link.js";
import { detect } from "./detect.js";

/** A second device in the same box, such as a receiver's HEOS player. */
export interface Companion {
  readonly model: Model;
  readonly connection: Connection;
}

/** Asks the one further port that a unit of this protocol may have. */
export async function companionOf(
  { driver }: Model,
  found: Connection,
  connect: (connection: Connection, model: Model) => Promise<Connector>,
): Promise<Companion | undefined> {
  const model = driver.companion === undefined ? undefined : await loadBuiltIn(driver.companion);
  if (!model?.port || found.kind !== "tcp" || found.protocol === "rfc2217") return undefined;
  const connection: Connection = { kind: "tcp", host: found.host, port: model.port };
  const detection = await detect({ driver: model.driver, link: "tcp" }, await connect(connection, model));
  return detection.kind === "asked" && detection.models.includes(model.id) ? { model, connection } : undefined;
}

export function unlessAdded(companion: Companion | undefined, devices: readonly DeviceConfig[]): Companion | undefined {
  return companion && !rivalOf({ ...companion, options: {} }, devices) ? companion : undefined;
}
