import type { Procedure, Request } from "../../model/index.js";
import { codeIn, request } from "./session.js";

/** Marantz receivers speak the same way, but have no tray number. In standby they cannot be told apart. */
export function* detect(): Procedure<readonly string[]> {
  const ask = (text: string): Request => ({ ...request(text), retries: 0 });
  let power = yield ask("PWR:?");
  // What was sent to find other protocols may have spoilt the first request.
  if (power.kind === "refused") power = yield ask("PWR:?");
  const code = power.kind === "answered" ? codeIn(power.frame, "PWR") : undefined;
  const mayBeChanger = code === "1" || (code === "2" && (yield ask("TNO:?")).kind === "answered");
  return mayBeChanger ? ["marantz-cc4001"] : [];
}
