import type { Model } from "./model.js";
import type { Address, Property } from "./property.js";
import type { SimulatorFactory } from "./simulator.js";
import type { Json, State, Value } from "./value.js";

/** Cuts a byte stream into frames. Its buffer is bounded, and it finds the next good frame after any garbage. */
export interface FrameReader {
  push(chunk: Buffer): Buffer[];
  /**
   * Drops a partial frame, and returns whether there was one. After a stall its tail may still come, and must not be
   * read as a frame.
   */
  reset(isStall?: boolean): boolean;
}

/** The values that one frame reported, by property. */
export type Reports = ReadonlyMap<string, Value>;

/** What a frame means for the request in flight; undefined when it has nothing to do with it. */
export type Verdict =
  | { readonly kind: "answered" }
  | { readonly kind: "refused"; readonly reason: string }
  /** The unit did not take the request (NAK, busy), so even a step may go again. Ends as refused. */
  | { readonly kind: "resend"; readonly reason: string; readonly after?: number };

/** One write, and what answers it. Nothing else is written until it ends. All times are milliseconds. */
export interface Request {
  readonly bytes: Buffer;
  /** Sees each frame after `Session.receive` has. Without it, the request ends as soon as it is written. */
  readonly answer?: ((frame: Buffer, reports: Reports) => Verdict | undefined) | undefined;
  /** Called at each write, resends included: for protocols that must know how many answers are still owed. */
  readonly onWrite?: () => void;
  readonly timeout?: number | undefined;
  /** Resends after a time-out. Defaults to the driver's, and to none for a step, toggle, key or action. */
  readonly retries?: number | undefined;
  /** How long the unit is deaf, counted from the write. */
  readonly pause?: number | undefined;
  /** The procedure's next request follows with nothing in between. */
  readonly keepTurn?: boolean;
  /** The unit may close the link instead of answering; the command then counts as sent. */
  readonly mayHangUp?: boolean;
  /** Silence is a usual answer, so a time-out is not counted against the link. */
  readonly mayBeSilent?: boolean;
  /** Part of a handshake, probe or query that the unit may answer with the same bytes, which are then no echo. */
  readonly mayBeRepeated?: boolean;
  /** Holds a password, so neither it nor what arrives meanwhile is shown. */
  readonly secret?: boolean;
}

/** Waits while others use the wire. Ends early, as answered, at the first frame that `until` accepts. */
export interface Wait {
  readonly wait: number;
  readonly until?: (frame: Buffer, reports: Reports) => boolean;
  /** As for a request: the unit may close the link instead of reporting. */
  readonly mayHangUp?: boolean | undefined;
}

export type Reply =
  | { readonly kind: "answered"; readonly frame: Buffer }
  | { readonly kind: "sent" }
  | { readonly kind: "refused"; readonly reason: string; readonly frame: Buffer }
  | { readonly kind: "timeout" };

export type Outcome =
  | { readonly status: "confirmed" | "sent" }
  | { readonly status: "failed"; readonly code: "refused" | "timeout" | "offline"; readonly error: string };

/** A conversation with the unit. It yields each step, and the actor resumes it with the reply. */
export type Procedure<Result = Outcome> = Generator<Request | Wait, Result, Reply>;

/** What one query has found: the value, nothing yet, or all that there is to know about the command. */
export type Look = "read" | "unread" | Outcome;

/** A command is on the wire, and only the unit's state can show what became of it. The actor reads that back. */
export interface Unconfirmed {
  readonly status: "unconfirmed";
  /** The property that shows it, if one does. */
  readonly name: string | undefined;
  /** The pause before each look. A report that shows the command ends them. */
  readonly pauses: readonly number[];
  /** What the unit has acknowledged: that it takes the setting, or only that the message has arrived. */
  readonly acknowledged?: "setting" | "message" | undefined;
  /** Asked after each look, and with each frame between them. */
  isShown(frame?: Buffer): boolean;
  /** By default, the property's own query. */
  readonly look?: (() => Procedure<Look>) | undefined;
  /** The outcome if it never shows, where that proves no refusal. */
  readonly otherwise?: (() => Outcome | undefined) | undefined;
}

export type Sending = Procedure<Outcome | Unconfirmed>;

/** A volume or a step of one, which the actor counts against `max_volume` until a report has shown it. */
export interface VolumeMove {
  readonly volume: string;
  readonly isShown: boolean;
}

/** A protocol's timing rules, in milliseconds. */
export interface Timing {
  /** From one write to the next. */
  readonly gap: number;
  readonly timeout: number;
  /** Resends after a time-out. */
  readonly retries: number;
  /** From an answer to the next write. */
  readonly turnaround?: number;
  /** How long its manual says that the unit must be left alone after a power-on command. */
  readonly wake?: number;
  /** How long it may refuse or ignore commands after its power has changed, where that is more than 20 s. */
  readonly waking?: number;
  /** How long a volume may take to show after its command has ended; 3000 when absent. */
  readonly lag?: number;
  /** The unit drops long runs of messages, so after this many, queries wait until the line has rested. */
  readonly burst?: { readonly writes: number; readonly rest: number };
  /** The silence after which a partial frame is dropped; 500 when absent. */
  readonly frameGap?: number;
  /** Runs `Session.probe` this often whatever the traffic, instead of after 30 idle seconds. */
  readonly probeEvery?: number;
  /** The unit closes a link that is idle. It is opened again at once, and the device stays online. */
  readonly hangsUp?: boolean;
}

export type OptionValue = string | number | boolean;

/** The other end of a plain network link. */
export interface Peer {
  readonly ip: string;
  /** Where its own web server would be: "http://192.0.2.10". */
  readonly webOrigin: string;
}

/** The actor, as a driver sees it. */
export interface Unit<A extends Address = Address> {
  readonly model: Model<A>;
  /** The model's own options, from the configuration or their defaults. */
  readonly options: Readonly<Record<string, OptionValue | undefined>>;
  readonly link: "tcp" | "serial" | "cec";
  readonly peer?: Peer | undefined;
  /** Options go by the table's names here, whatever the user calls them. */
  readonly state: State;
  /** What the driver has learnt about the unit; it outlasts the connection. */
  readonly memory: Map<string, Value>;
  /** The unit said so. Names that the model lacks are ignored. */
  report(name: string, value: Value): void;
  /** `type` is one of the model's `events`. */
  event(type: string, data?: Readonly<Record<string, Json>>): void;
  /** Asks for these properties soon, or for all of them. */
  refresh(names?: readonly string[]): void;
  /** Goes on asking for a property although its group has not appeared, after the unit has refused to say. */
  seek(name: string): void;
  /** Writes at once, past the queue: for ACK and NAK. */
  acknowledge(bytes: Buffer): void;
  /** Runs a procedure ahead of all commands: for answers that the protocol demands. */
  react(purpose: string, procedure: Procedure<unknown>): void;
  /** The owner has renamed or hidden an option in the unit's menu. */
  relabel(name: string, option: string, change: { readonly label?: string; readonly hidden?: boolean }): void;
  /** The unit has shown that it has this property's `feature`, or this option, even if it has no value for it now. */
  offer(name: string, option?: string): void;
  /** Whether a group that `appears` has been announced. */
  hasAppeared(group: string): boolean;
  /** The unit named its model; a mismatch with `Model.identifiesAs`, or one that the driver found, is reported loudly. */
  identified(name: string, finding?: "mismatch"): void;
  /** Repeats are summarised. */
  warn(message: string): void;
  /**
   * For a unit that is silent in standby, when it has not answered. A stuck connection is silent too, so this may be
   * false; the link is then opened afresh, and the unit asked again.
   */
  takesSilenceForStandby(): boolean;
  /** The actor's read-back, for one of several commands that a setting takes. */
  readBack(sent: Unconfirmed): Procedure;
  /** It has just been switched on, so its silence or refusal may pass. The actor then tries a setting again. */
  isWaking(): boolean;
  /** Closes the link and connects again. */
  reconnect(reason: string): void;
  /** The unit has forgotten the login, so a fresh link takes over, with the device online meanwhile. */
  logInAgain(): void;
}

/** A driver's side of one connection. */
export interface Session<A extends Address = Address> {
  /** The unit is online once this ends in anything but failure. It should read `power`, where there is one. */
  handshake(): Procedure;
  /** The part of the handshake that each link needs. It stands in for it where a unit closes after every reply. */
  logIn?(): Procedure;
  /** A harmless query that must not fail while the unit is there. It ends as `sent` where silence proves nothing. */
  probe(): Procedure;
  /** Sees every frame, asked for or not. */
  receive(frame: Buffer): void;
  /** What must be asked before this property is set, if anything. The first request of `set` is then the command. */
  prepare?(name: string, property: Property<A>): Procedure | undefined;
  /** `value` is valid: "ON" or "OFF", a number on its step, an option's name in the table, or "PRESS". */
  set(name: string, property: Property<A>, value: Value, move?: VolumeMove): Sending;
  query(name: string, property: Property<A>, argument?: Value): Procedure;
  /** Sends what `Driver.raw.parse` returned. */
  raw(text: string): Procedure;
  /** Written before a deliberate close. */
  farewell?(): Buffer;
}

/** How a model file that extends a built-in model writes an address. */
export interface AddressSyntax<A extends Address> {
  /** Each key that a property may carry, with a sentence about it. */
  readonly keys: Readonly<Record<string, string>>;
  /** `base` is the address being changed, if any. Throws `InvalidValue`. */
  parse(fields: Readonly<Record<string, string | undefined>>, writable: boolean, base?: A): A;
}

export interface Driver<A extends Address = Address> {
  readonly name: string;
  readonly timing: Timing;
  /** How frames are shown to people. */
  readonly notation: "text" | "hex";
  /** The `raw` property. `parse` returns the text in its usual form or throws `InvalidValue`. */
  readonly raw: { readonly example: string; parse(text: string): string };
  /** `raw` can carry a login, though no property does, so its text is never repeated in a result. */
  readonly takesLogins?: boolean;
  /** Its port takes several controllers, so a second connection disturbs nothing. */
  readonly sharesPort?: boolean;
  readonly addressSyntax?: AddressSyntax<A>;
  /** `link` matters only where the framing depends on it. */
  createReader(link?: Unit["link"]): FrameReader;
  open(unit: Unit<A>): Session<A>;
  /** Words for a frame that carries no value, such as "ACK", for the wire monitor. */
  describe?(frame: Buffer): string | undefined;
  /** The frame holds a password and must not be shown. */
  isSecret?(frame: Buffer): boolean;
  /** Read-only queries to an unknown unit, with no session. Gives the ids of all models that it may be. */
  detect?(link?: Unit["link"]): Procedure<readonly string[]>;
  /** Straight after `detect` has found the unit: the values that it gives for a new device's options. */
  askOptions?(link?: Unit["link"]): Procedure<Readonly<Record<string, string>>>;
  /** The id of a model that its units may also be, on another port: `probe` then offers that as a second device. */
  readonly companion?: string;
  /** Its network port speaks otherwise than its serial one, which a device server may also put on TCP. */
  readonly differsOnNetwork?: boolean;
  /** The lists whose options its units name as their owner has, by how the lists' own names end. */
  readonly namedByUnit?: readonly string[];
  loadSimulator(): Promise<SimulatorFactory<A>>;
}
