import type { Unit } from "./driver.js";
import type { Model } from "./model.js";
import type { Address } from "./property.js";
import type { Value } from "./value.js";

/** The world, as a simulator sees it. Times are milliseconds. */
export interface SimulatorHost {
  readonly link: "tcp" | "serial";
  /** What the unit is set to in its own menu, such as its address. */
  readonly options: Unit["options"];
  /** Where the model has covers: every address below this one is a picture, on loopback. */
  readonly webOrigin: string;
  /** Text goes out as Latin-1. */
  send(bytes: Buffer | string): void;
  now(): number;
  /** Returns a function that cancels the timer. */
  after(delay: number, run: () => void): () => void;
  hangUp(): void;
  /** The controller broke one of the manual's timing rules. */
  violation(rule: string): void;
  /** The unit carried out a step, skip, toggle or key: something that must not happen twice for one command. */
  performed(what: string): void;
  /**
   * Ask before serving a query of this property, or a command that gives it `value`. If true, a bad habit has the unit
   * refuse it, in silence where the protocol has no refusal.
   */
  refuses(name: string, value?: Value): boolean;
  /** Carries out a command, after its acknowledgement if it has one: at once, unless a bad habit puts that off. */
  act(work: () => void): void;
}

/** A unit as its manual describes it. It starts switched on and stopped, with media loaded. */
export interface Simulator {
  /** A second TCP client is turned away. */
  readonly singleClient?: boolean;
  /** A controller has connected. */
  connect?(): void;
  /** Bytes from the controller, cut anywhere. */
  receive(chunk: Buffer): void;
  /** What a bridge that has read everything should now publish, for the properties that the unit keeps. */
  state(): Readonly<Record<string, Value>>;
}

export type SimulatorFactory<A extends Address = Address> = (model: Model<A>, host: SimulatorHost) => Simulator;
