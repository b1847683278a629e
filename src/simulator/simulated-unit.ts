import { latin1, type Model, type Simulator, type SimulatorHost, type Unit } from "../model/index.js";
import type { Habits } from "./habits.js";
import { Misbehaviour } from "./misbehaviour.js";

const MOST_RECORDS = 10_000;

/** A controller's end of a link to a simulated unit. */
export interface Controller {
  send(bytes: Buffer): void;
  hangUp(): void;
}

/** Gives a driver's simulator its clock, its controllers and its bad habits. */
export class SimulatedUnit {
  /** The timing rules that controllers have broken, the newest last. */
  readonly violations: string[] = [];
  /** The steps and keys that were carried out, the newest last. */
  readonly performed: string[] = [];
  onViolation: ((rule: string) => void) | undefined;
  /** Hears of an exception in one of the simulator's timers, which otherwise ends the process. */
  onFault: ((fault: unknown) => void) | undefined;
  readonly simulator: Simulator;
  private readonly misbehaviour: Misbehaviour;
  private readonly controllers = new Set<Controller>();
  private readonly timers = new Set<NodeJS.Timeout>();

  /** `options` are those of the device that it stands in for. */
  static async create(
    model: Model,
    link?: SimulatorHost["link"],
    options: Unit["options"] = {},
    habits: Habits = {},
  ): Promise<SimulatedUnit> {
    const simulate = await model.driver.loadSimulator();
    const hasCovers = [...model.exposed.keys()].some((name) => name.endsWith("image_url"));
    const webOrigin = hasCovers ? await (await import("./covers.js")).serveCovers() : "";
    const defaults = Object.entries(model.options ?? {}).map(([key, option]) => [key, option.default]);
    const unit = new SimulatedUnit(model, link ?? (model.serial && !model.port ? "serial" : "tcp"), webOrigin, (host) =>
      simulate(model, { ...host, options: { ...Object.fromEntries(defaults), ...options } }),
    );
    unit.setHabits(habits);
    return unit;
  }

  private constructor(
    model: Model,
    readonly link: SimulatorHost["link"],
    readonly webOrigin: string,
    simulate: (host: Omit<SimulatorHost, "options">) => Simulator,
  ) {
    const world: Pick<SimulatorHost, "now" | "after" | "hangUp"> = {
      now: () => performance.now(),
      after: (delay, run) => this.after(delay, run),
      hangUp: () => this.hangUp(),
    };
    const misbehaviour = new Misbehaviour(model, {
      ...world,
      state: () => this.simulator.state(),
      audience: () => this.audience(),
    });
    this.misbehaviour = misbehaviour;
    this.simulator = simulate({
      ...world,
      link,
      webOrigin,
      send: (bytes) => misbehaviour.say(typeof bytes === "string" ? latin1(bytes) : bytes),
      refuses: (name, value) => misbehaviour.refuses(name, value),
      act: (work) => misbehaviour.act(work),
      violation: (rule) => {
        record(this.violations, rule);
        this.onViolation?.(rule);
      },
      performed: (what) => record(this.performed, what),
    });
  }

  /** Replaces its bad habits from now on. */
  setHabits(habits: Habits): void {
    this.misbehaviour.adopt(habits);
  }

  /** Bytes from a controller. */
  receive(chunk: Buffer): void {
    this.misbehaviour.hear(() => this.operate(() => this.simulator.receive(chunk)));
  }

  /** Runs whatever may change the simulator, so that the habits of waking know when it has been switched on. */
  operate(work: () => void): void {
    work();
    this.misbehaviour.watchPower();
  }

  /** Returns false if the unit turns the controller away. */
  attach(controller: Controller): boolean {
    if (this.simulator.singleClient && this.controllers.size > 0) return false;
    this.controllers.add(controller);
    this.misbehaviour.linked();
    this.simulator.connect?.();
    return true;
  }

  detach(controller: Controller): void {
    this.controllers.delete(controller);
  }

  hangUp(): void {
    const controllers = [...this.controllers];
    this.controllers.clear();
    for (const controller of controllers) controller.hangUp();
  }

  stop(): void {
    this.hangUp();
    for (const timer of this.timers) clearTimeout(timer);
    this.timers.clear();
  }

  private audience(): (bytes: Buffer) => void {
    const present = [...this.controllers];
    return (bytes) => {
      for (const controller of present) if (this.controllers.has(controller)) controller.send(bytes);
    };
  }

  private after(delay: number, run: () => void): () => void {
    const timer = setTimeout(() => {
      this.timers.delete(timer);
      try {
        this.operate(run);
      } catch (fault) {
        if (!this.onFault) throw fault;
        this.onFault(fault);
      }
    }, delay).unref();
    this.timers.add(timer);
    return () => {
      clearTimeout(timer);
      this.timers.delete(timer);
    };
  }
}

function record(list: string[], entry: string): void {
  if (list.push(entry) > MOST_RECORDS) list.splice(0, MOST_RECORDS / 2);
}
