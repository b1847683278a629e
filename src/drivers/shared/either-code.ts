import type { Procedure, Unit } from "../../model/index.js";

/** What a reply says about the code that was sent. Silence, for one, says nothing. */
export type Recognition = "known" | "unknown" | "unclear";

/** For a command that sources give two codes. Tries the other where the unit does not know one, and remembers which it took. */
export function* eitherCode<Reply>(
  memory: Unit["memory"],
  [usual, fallback]: readonly [usual: string, fallback: string],
  send: (code: string) => Procedure<Reply>,
  recognition: (reply: Reply) => Recognition,
): Procedure<Reply> {
  const key = `command ${usual}`;
  const [first, second] = memory.get(key) === fallback ? [fallback, usual] : [usual, fallback];
  const reply = yield* send(first);
  if (recognition(reply) !== "unknown") return reply;
  const other = yield* send(second);
  if (recognition(other) === "known") memory.set(key, second);
  return other;
}
