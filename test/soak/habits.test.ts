// Every table with each bad habit, on fake timers. Whatever the unit does, the daemon's promises hold.
import { describe, expect, test, vi } from "vitest";
import { type Model, timingOf } from "../../src/model/index.js";
import { loadAllBuiltIn } from "../../src/model-files/catalogue.js";
import { HABITS, type Habit, type Habits, USUAL_TIMES } from "../../src/simulator/habits.js";
import { Misbehaviour } from "../../src/simulator/misbehaviour.js";
import { type Rig, startRig } from "../support/rig.js";
import { type Household, householdOf } from "./household.js";
import { type Random, seeded } from "./mischief.js";

const SEEDS = Array.from({ length: Number(process.env.SOAK_SEEDS ?? 1) }, (_, index) => index + 1);
const ROUNDS = 4;
/** A link can end while the unit is reading a command, which it then carries out within so many milliseconds. */
const IN_FLIGHT = 20;

/** Lateness stays within the protocol's own time-out: beyond it, nobody can know what became of a command. */
function habitsFor(model: Model, habit: Habit, seed: number): Habits {
  const longest = Math.floor(0.6 * timingOf(model, model.port ? "tcp" : "serial").timeout);
  return { seed, [habit]: habit.endsWith("_late") ? Math.min(USUAL_TIMES[habit], longest) : true };
}

/** Sends commands, watches all that the unit does, and notes each promise that is broken. */
class Witness {
  readonly broken: string[] = [];
  readonly results = [];
  sent = 0;
  private readonly kept = {};
  /** The values of settings that have failed, until somebody asks for that setting again. */
  private readonly failed = new Map<string, { value: unknown; at: number }>();

  constructor(
    private readonly rig: Rig,
    private readonly household: Household,
  ) {
    this.inspect();
    const { act } = Misbehaviour.prototype;
    const inspect = () => this.inspect();
    vi.spyOn(Misbehaviour.prototype, "act").mockImplementation(function (work) {
      act.call(this, () => {
        work();
        inspect();
      });
    });
  }

  /** A simulator does not show all its settings in standby, though it keeps them. */
  private get state() {
    const shown = Object.entries(this.rig.unit.simulator.state()).filter(([, value]) => value !== null);
    return Object.assign(this.kept, Object.fromEntries(shown));
  }

  /** One JSON command. */
  set(...command) {
    for (const [name] of command) this.failed.delete(name);
    for (const result of this.outcomesOf([command])) {
      const [shown, { property, value, status }] = [this.state[result.property], result];
      if (status === "confirmed" && shown !== value) this.note(`${property} ${value} was confirmed, but is ${shown}`);
    }
  }

  /** A key that is held: one command, again and again. Gives how many of them were not rejected. */
  hold(command, times: number) {
    this.failed.delete(this.household.volume?.name);
    return this.outcomesOf(Array(times).fill([command])).filter(({ status }) => status !== "rejected").length;
  }

  note(promise: string) {
    this.broken.push(`${Math.round(performance.now())} ms: ${promise}`);
  }

  private outcomesOf(commands) {
    const { rig, results } = this;
    const from = results.length;
    for (const command of commands) {
      rig.device.mailbox.set(command, { id: this.sent, onResult: (result) => this.take(result) });
      this.sent += command.length;
      rig.advance(100);
    }
    rig.until(() => results.length >= this.sent, 600_000);
    // Time for a unit that acts late.
    rig.advance(1500);
    return results.slice(from);
  }

  private take(result) {
    const { property, value, status, code, error } = result;
    this.results.push(result);
    if (status !== "failed" || !(property in this.kept)) return;
    if (this.state[property] !== value) this.failed.set(property, { value, at: performance.now() });
    else if (code === "refused" && this.state[this.household.power] !== "OFF")
      this.note(`${property} is ${value}, but failed: ${error}`);
  }

  private inspect() {
    const { state, household, failed } = this;
    const { name, limit } = household.volume ?? {};
    if (state[name] > limit) this.note(`${name} is ${state[name]}, past its limit of ${limit}`);
    for (const [setting, { value, at }] of failed) {
      if (state[setting] !== value) continue;
      failed.delete(setting);
      if (performance.now() - at > IN_FLIGHT) this.note(`${setting} ${value} failed, and was carried out later`);
    }
  }
}

function playRound(rig: Rig, witness: Witness, { power, volume, settings, step }: Household, random: Random) {
  const someSettings = () =>
    [...settings].filter(() => random() < 0.6).map(([name, values]) => [name, random.among(values)]);
  const pause = () => rig.advance(random.among([0, 300, 2000, 6000]));
  if (power) {
    witness.set([power, "OFF"]);
    rig.advance(random.among([0, 25_000]));
    witness.set(...someSettings().slice(0, 1));
    // In one command, or the rest close behind.
    witness.set([power, "ON"], ...(random() < 0.7 ? someSettings() : []));
  }
  for (let count = 0; count < 3; count++) {
    witness.set(...(power && random() < 0.3 ? [[power, "ON"]] : []), ...someSettings());
    pause();
  }
  if (volume && rig.model.exposed.has(`${volume.name}_up`)) {
    witness.set([volume.name, Math.max(...settings.get(volume.name).filter((value) => value <= volume.limit))]);
    witness.hold([`${volume.name}_up`, "PRESS"], 8);
    pause();
  }
  if (!step) return;
  rig.unit.performed.length = 0;
  const asked = witness.hold(step.command, 3);
  const done = rig.unit.performed.filter((what) => what === step.record).length;
  if (done > asked) witness.note(`${asked} of ${step.command[0]} were carried out ${done} times`);
}

describe.each(await loadAllBuiltIn())("$id", (model) => {
  let household: Household;
  const cases = HABITS.flatMap((habit) => SEEDS.map((seed) => [habit, seed] as const));
  test.each(cases)("keeps its promises to a unit that %s, seed %d", async (habit, seed) => {
    household ??= await householdOf(model);
    vi.spyOn(Math, "random").mockImplementation(seeded(seed));
    const habits = habitsFor(model, habit, seed);
    const rig = await startRig(model, { habits, max_volume: household.volume?.limit, waitFor: "online" });
    rig.log.isDebugging = false;
    rig.advance(10_000);
    const witness = new Witness(rig, household);
    const random = seeded(seed);
    for (let round = 0; round < ROUNDS; round++) playRound(rig, witness, household, random);
    rig.advance(25_000);
    rig.unit.setHabits({});
    rig.advance(120_000);

    const { broken, results, sent } = witness;
    expect(broken.join("\n")).toBe("");
    expect(results).toHaveLength(sent);
    expect(new Set(results.map(({ id, property }) => `${id} ${property}`)).size).toBe(sent);
    // Failing everything would keep the other promises too.
    const tried = results.filter(({ status }) => status !== "rejected");
    expect(tried.filter(({ status }) => status !== "failed").length).toBeGreaterThan(tried.length / 2);
    expect(rig.log.lines.filter((line) => /The (driver|simulator) failed/.test(line))).toEqual([]);
    expect(rig.device.availability).toEqual({ online: true });
    expect(rig.state).toMatchObject(rig.unit.simulator.state());
  });
});
