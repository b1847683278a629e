import { connectorFor } from "../device/link/connect.js";
import type { Model } from "../model/index.js";
import { catalogue, loadBuiltIn } from "../model-files/catalogue.js";
import { type Connection, type Connector, describeConnection, isOnNetwork } from "../transport/link.js";
import type { Attempt } from "./attempts.js";
import { type Companion, companionOf } from "./companion.js";
import { type Detection, detect } from "./detect.js";

/** The time that silence may take on one TCP port, shared among its protocols. */
const TIME_FOR_A_PORT = 8000;
/** A unit or device server that takes one client needs a moment to let go of the last. */
const BETWEEN_CONNECTIONS = 40;

export interface SearchOptions {
  /** Milliseconds for each TCP port. With Infinity, every protocol gets all the time that its manual allows. */
  readonly timeForAPort?: number | undefined;
  /** Hears of each attempt before it is made, and again with what came of it. */
  readonly onProgress?: (attempt: Attempt, index: number, detection?: Detection) => void;
  readonly connect?: (connection: Connection, model: Model) => Promise<Connector>;
}

export type Finding =
  | {
      readonly kind: "found";
      readonly models: readonly [Model, ...Model[]];
      readonly connection: Connection;
      readonly options?: Readonly<Record<string, string>> | undefined;
      readonly companion?: Companion | undefined;
    }
  /** The unit has named itself, and there is no model for it. */
  | { readonly kind: "left out"; readonly reason: string }
  | {
      readonly kind: "unknown";
      readonly heardBytes: number;
      readonly advice: string | undefined;
      readonly hungUp: boolean;
    }
  | { readonly kind: "unreachable"; readonly reasons: readonly string[] };

function placeOf({ connection }: Attempt): string {
  return describeConnection(connection);
}

/** An attempt's part of the time that is left for its port. */
function shareOf(attempt: Attempt, rest: readonly Attempt[], time: number): number {
  const onPort = rest.filter((other) => placeOf(other) === placeOf(attempt));
  const left = time - onPort.length * BETWEEN_CONNECTIONS;
  return (left * attempt.weight) / onPort.reduce((sum, { weight }) => sum + weight, 0);
}

/** Makes the attempts in turn, until a unit answers one. */
export async function search(attempts: readonly Attempt[], options: SearchOptions = {}): Promise<Finding> {
  const { timeForAPort = TIME_FOR_A_PORT, onProgress, connect = connectorFor } = options;
  const spent = new Map<string, number>();
  const closed = new Set<string>();
  const reasons = new Set<string>();
  let heardBytes: number | undefined;
  let advice: string | undefined;
  let hungUp = false;
  for (const [index, attempt] of attempts.entries()) {
    const { connection, model } = attempt;
    const [place, isRemote, start] = [placeOf(attempt), isOnNetwork(connection), performance.now()];
    if (closed.has(place)) continue;
    onProgress?.(attempt, index);
    const patience =
      connection.kind === "tcp"
        ? shareOf(attempt, attempts.slice(index), timeForAPort - (spent.get(place) ?? 0))
        : undefined;
    if (isRemote && spent.has(place)) await new Promise((resolve) => setTimeout(resolve, BETWEEN_CONNECTIONS));
    const detection = await detect(attempt, await connect(connection, model), patience);
    onProgress?.(attempt, index, detection);
    if (detection.kind === "unreachable" && isRemote && !spent.has(place)) closed.add(place);
    // Only the first attempt tells, since a unit may hang up on another protocol's bytes.
    if (detection.kind === "asked" && isRemote && !spent.has(place))
      hungUp ||= detection.hungUp && !detection.heardBytes;
    spent.set(place, (spent.get(place) ?? 0) + performance.now() - start);
    if (detection.kind === "unreachable") {
      reasons.add(detection.reason);
      continue;
    }
    heardBytes = (heardBytes ?? 0) + detection.heardBytes;
    advice ??= detection.advice;
    const [first, ...others] = (await Promise.all(detection.models.map(loadBuiltIn))).flatMap((found) => found ?? []);
    if (first) {
      const companion = await companionOf(first, connection, connect);
      return { kind: "found", models: [first, ...others], connection, options: detection.options, companion };
    }
    const [named] = detection.models;
    if (named) return { kind: "left out", reason: await catalogue.whyUnknown(named) };
  }
  return heardBytes === undefined
    ? { kind: "unreachable", reasons: [...reasons] }
    : { kind: "unknown", heardBytes, advice, hungUp };
}
