import {
  CONFIRMED,
  exchange,
  type Procedure,
  type Property,
  type Request,
  SENT,
  TIMED_OUT,
  type Unit,
} from "../../model/index.js";
import type { DenonAddress } from "./address.js";
import { frameOf, holding, lineOf } from "./framing.js";
import type { Listener } from "./listener.js";

/** An answer is due in 200 ms, but at 9600 baud it may queue behind a second's worth of display lines. */
const ANSWER_TIME = 1500;
/** The silence that ends a list. */
const LIST_GAP = 400;
const MOST_LIST_LINES = 200;

/** Asks the unit for its settings. */
export class Queries {
  constructor(
    private readonly unit: Unit<DenonAddress>,
    private readonly listener: Listener,
  ) {}

  *probe(retries?: number): Procedure {
    return yield* exchange({ ...this.askingPower(), retries });
  }

  /** Asks for the power, which every unit gives even in standby. */
  askingPower(isOver = (): boolean => false): Request {
    const { listener } = this;
    const since = listener.count;
    for (const name of ["system_power", "power"]) {
      const query = this.unit.model.properties[name]?.address.query;
      if (query) return holding(query, () => listener.hasHeard(name, since) || isOver());
    }
    const { powerQuery } = listener.table;
    return holding(powerQuery, (line) => (line !== powerQuery && line.startsWith(powerQuery.slice(0, -1))) || isOver());
  }

  *query(name: string, property: Property<DenonAddress>): Procedure {
    const { identity } = this.listener;
    if (identity.isDueBefore(name)) yield* identity.inquire();
    const outcome = yield* this.read(name, property);
    const objection = identity.objectionTo(name);
    if (objection === undefined) return outcome;
    const error = `The unit's volume is not shown: ${objection}.`;
    return { status: "failed", code: identity.isUntold(name) ? "timeout" : "refused", error };
  }

  /**
   * A unit says nothing about a setting that its present mode lacks. So a query does not hold the wire while it
   * waits: the next one follows after the usual gap, and silence costs no more time than an answer.
   */
  private *read(name: string, { address }: Property<DenonAddress>): Procedure {
    const { query, list, end } = address;
    if (query === undefined) return SENT;
    if (list) return yield* this.readList(name, query);
    const since = this.listener.count;
    const isAnswer = (frame: Buffer): boolean => (end ? lineOf(frame) === end : this.listener.hasHeard(name, since));
    // Where the unit is known to answer, silence means a lost line.
    const isSupported = this.unit.model.exposed.get(name)?.read === "first" || this.unit.state(name) !== null;
    for (let attempts = isSupported ? 2 : 1; attempts > 0; attempts--) {
      yield { bytes: frameOf(query) };
      const reply = yield { wait: ANSWER_TIME, until: isAnswer };
      if (reply.kind === "answered") {
        if (end) this.forgetUnmentioned(query, since);
        return CONFIRMED;
      }
      if (this.listener.hasHeard(name, since)) return CONFIRMED;
    }
    return TIMED_OUT;
  }

  /** The channel list names only the speakers in use. */
  private forgetUnmentioned(query: string, since: number): void {
    for (const [name] of this.listener.table.readBy(query)) {
      if (!this.listener.hasHeard(name, since)) this.unit.report(name, null);
    }
  }

  private *readList(name: string, query: string): Procedure {
    const list = this.listener.list(name);
    yield { bytes: frameOf(query) };
    list.beginReading();
    let lines = 0;
    for (; lines < MOST_LIST_LINES; lines++) {
      const since = this.listener.count;
      const wait = lines === 0 ? ANSWER_TIME : LIST_GAP;
      const reply = yield { wait, until: () => this.listener.hasHeard(name, since) };
      if (reply.kind !== "answered") break;
    }
    list.endReading();
    // An empty list and a lost query look the same.
    this.unit.report(name, lines > 0 ? list.value : null);
    return lines > 0 ? CONFIRMED : TIMED_OUT;
  }
}
