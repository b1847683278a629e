import { setFlagsFromString } from "node:v8";

/** Suits V8, whose defaults are a browser's, to a small process that runs for years and is mostly idle. */
export function engineFlags(): string[] {
  const major = Number.parseInt(process.versions.node, 10);
  return [
    // Where memory is plentiful, the heap would grow to four times what is live before it is collected.
    "--heap-growing-percent=30",
    // These versions let the space for young objects grow to several times the size, for no gain in speed here.
    ...(major >= 24 ? ["--semi-space-growth-factor=1"] : []),
    // Commands come too seldom for their code ever to count as hot. Later versions gain little from the like.
    ...(major === 20 ? ["--interrupt-budget=2000"] : []),
  ];
}

export function tuneEngine(): void {
  for (const flag of engineFlags()) setFlagsFromString(flag);
}
