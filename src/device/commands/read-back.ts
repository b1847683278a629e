import {
  CONFIRMED,
  formatValue,
  type Look,
  looking,
  type Outcome,
  type Procedure,
  type Reports,
  refusal,
  type Session,
  sameValue,
  TIMED_OUT,
  type Unconfirmed,
  type Unit,
  type Value,
} from "../../model/index.js";
import { OWN_TURN } from "../link/request-scheduler.js";

/** How long a unit in standby gets to show that a command has woken it. */
const STIRRING_TIME = 650;
/** How long a unit that is waking gets to show a setting, before that is sent again. */
const TIME_PER_TRY = 1000;

const IGNORED = refusal("it ignored the command, as it does when its present input, mode or setup has no use for it");
const IN_STANDBY = refusal("it is in standby");

export interface ReadBackSetting {
  readonly unit: Pick<Unit, "model" | "state" | "report">;
  readonly session: Pick<Session, "query" | "probe">;
  /** The value before the command was first sent. */
  readonly before: Value;
  /** The command will be sent again if it does not show soon. */
  readonly isHurried?: boolean;
  /** A unit that has only acknowledged it is not believed. */
  readonly mustShow?: boolean;
  readonly mayHangUp?: boolean;
  isAsleep?(): boolean;
  /** The unit has been deaf since the command, which will be sent again. */
  isLost?(): boolean;
}

function isRefusal(outcome: Outcome): boolean {
  return outcome.status === "failed" && outcome.code === "refused";
}

function* withoutResends(procedure: Procedure): Procedure {
  let step = procedure.next();
  while (!step.done) step = procedure.next(yield "bytes" in step.value ? { ...step.value, retries: 0 } : step.value);
  return step.value;
}

/** Finds out what became of a command from the state that it leaves. This is the only place that waits for that. */
export class ReadBack {
  private wasRead = false;

  constructor(
    private readonly sent: Unconfirmed,
    private readonly setting: ReadBackSetting,
  ) {}

  *run(): Procedure {
    const { sent, setting } = this;
    let [waited, last]: [number, Look | undefined] = [0, undefined];
    for (const wanted of sent.pauses) {
      const wasAsleep = setting.isAsleep?.();
      const left = (wasAsleep ? STIRRING_TIME : setting.isHurried ? TIME_PER_TRY : Infinity) - waited;
      if (left <= 0) break;
      // What was so before the command proves nothing until the unit has said it again.
      const isOld = sent.isShown();
      const pause = isOld && last === undefined ? 0 : Math.min(wanted, left);
      waited += pause;
      if (pause > 0 && (yield* this.awaitReport(pause, isOld))) return CONFIRMED;
      if (last === "unread" && wasAsleep && setting.isAsleep?.()) break;
      // The report may come while the unit is being left alone.
      yield OWN_TURN;
      if (!isOld && sent.isShown()) return CONFIRMED;
      last = yield* this.look();
      // A slow unit's refusal of a value that it has already arrives as the answer to the first look.
      if (typeof last === "object" && isRefusal(last) && sent.isShown()) last = yield* this.look();
      if (typeof last === "object") return last.status === "failed" ? this.unread(last) : last;
      this.wasRead ||= last === "read";
      if (sent.isShown() && (last === "read" || !isOld)) return CONFIRMED;
      if (last === "unread" && setting.isHurried) return this.unread(TIMED_OUT);
      if (sent.acknowledged === "setting" && this.hasMoved) return CONFIRMED;
      if (setting.isLost?.()) return TIMED_OUT;
    }
    return yield* this.neverShown();
  }

  private get now(): Value {
    return this.sent.name === undefined ? null : this.setting.unit.state(this.sent.name);
  }

  /** A unit may meet a setting with the nearest that it has. */
  private get hasMoved(): boolean {
    return this.setting.before !== null && this.now !== null && !sameValue(this.now, this.setting.before);
  }

  private *awaitReport(wait: number, isOld: boolean): Procedure<boolean> {
    const { sent, setting } = this;
    const until = (frame: Buffer, reports: Reports): boolean =>
      sent.isShown(frame) && (!isOld || reports.has(sent.name ?? ""));
    return (yield { wait, until, mayHangUp: setting.mayHangUp }).kind === "answered";
  }

  private *look(): Procedure<Look> {
    const { name = "", look, acknowledged } = this.sent;
    if (look) return yield* look();
    const property = this.setting.unit.model.properties[name];
    if (property?.address.query === undefined) return "unread";
    const query = this.setting.session.query(name, property);
    if (acknowledged !== "setting") return yield* looking(query);
    const outcome = yield* query;
    return outcome.status === "failed" ? outcome : "read";
  }

  /** The unit's word stands for a setting that cannot be read back, but the old value does not. */
  private unread(failure: Outcome): Outcome {
    const { sent, setting } = this;
    if (sent.acknowledged !== "setting" || setting.isHurried) return failure;
    if (sent.name !== undefined) setting.unit.report(sent.name, null);
    return CONFIRMED;
  }

  private *neverShown(): Procedure {
    const { sent, setting, now } = this;
    if (sent.acknowledged === "setting" && !setting.mustShow) return this.wasRead ? CONFIRMED : this.unread(IGNORED);
    const excuse = sent.otherwise?.();
    if (excuse && !setting.isHurried) return excuse;
    if (this.wasRead) {
      const standby = setting.isAsleep?.() ? ", and it is in standby" : "";
      return refusal(`${sent.name} is ${this.hasMoved ? "" : "still "}${formatValue(now)}${standby}`);
    }
    // Tells a unit that ignores one command from a unit that is gone.
    const probe = yield* withoutResends(setting.session.probe());
    if (probe.status === "failed" && probe.code !== "refused") return probe;
    return setting.isAsleep?.() ? IN_STANDBY : IGNORED;
  }
}
