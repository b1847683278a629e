import { type Procedure, SENT } from "../../model/index.js";
import type { CecProperty } from "./address.js";
import { type Bus, outcomeOfQuestion } from "./bus.js";
import { askActiveSource } from "./commands/routing.js";
import type { PowerWatch } from "./power-watch.js";

/** A unit that has not answered by then holds up the next question no longer. */
const LONGEST_TURN = 600;

/** The readings. Units are asked side by side, but each one thing at a time, since many have room for no more. */
export class Questions {
  private readonly turns = new Map<number, { readonly endsAt: number }>();

  constructor(
    private readonly bus: Bus,
    private readonly powerWatch: PowerWatch,
  ) {}

  *ask(property: CecProperty): Procedure {
    const { bus } = this;
    const { logical, method } = property.address;
    if (method === "route") return yield* askActiveSource(bus);

    const applies = (): boolean => property.while?.(bus.unit.state) !== false;
    const applied = applies();
    while (this.waitFor(logical) > 0) yield { wait: this.waitFor(logical), until: () => this.waitFor(logical) <= 0 };
    // An earlier question has found the unit asleep.
    if (applied && !applies()) return SENT;

    const turn = { endsAt: performance.now() + LONGEST_TURN };
    this.turns.set(logical, turn);
    const member = bus.roster.member(logical);
    const wasOn = member.power === "on";
    const answer = yield* bus.read(property.address);
    if (this.turns.get(logical) === turn) this.turns.delete(logical);
    // It may only have been busy, and a unit of unknown power is not polled.
    if (wasOn && member.power === undefined) this.powerWatch.expect(logical, "on");
    return outcomeOfQuestion(answer, logical);
  }

  private waitFor(logical: number): number {
    return Math.ceil((this.turns.get(logical)?.endsAt ?? 0) - performance.now());
  }
}
