import { setFlagsFromString } from "node:v8";

/** Suits V8, whose defaults are a browser's, to a small process that runs for years and is mostly idle. */
export function tuneEngine(): void {
  // Where memory is plentiful, the heap would grow to four times what is live before it is collected.
  setFlagsFromString("--heap-growing-percent=30");
  // Commands come too seldom for their code ever to count as hot. The flag changed its name after Node 20.
  const isNode20 = process.versions.node.startsWith("20.");
  setFlagsFromString(isNode20 ? "--interrupt-budget=2000" : "--invocation-count-for-turbofan=100");
}
