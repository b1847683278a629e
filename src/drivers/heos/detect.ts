import type { Procedure } from "../../model/index.js";
import { heartBeat } from "./requests.js";

/** Even a failure is in the protocol's own form. */
export function* detect(): Procedure<readonly string[]> {
  const { kind } = yield heartBeat(2000);
  return kind === "answered" || kind === "refused" ? ["heos"] : [];
}
