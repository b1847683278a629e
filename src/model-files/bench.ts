import { Rejection } from "../device/commands/result.js";
import { Validator } from "../device/commands/validation.js";
import { VolumeRules } from "../device/commands/volume.js";
import type { DeviceSettings } from "../device/settings.js";
import { StateStore } from "../device/state/state-store.js";
import {
  adapted,
  exchange,
  type Model,
  type Reply,
  type Request,
  type Sending,
  type Session,
  type Unit,
  type Value,
} from "../model/index.js";

/** A procedure that has written nothing after this many steps never will. */
const MOST_STEPS = 20;

/** Steps a procedure to its next write. */
function nextRequest(procedure: Sending, reply: Reply = { kind: "sent" }): Request | undefined {
  for (let steps = 0, step = procedure.next(reply); !step.done && steps < MOST_STEPS; steps++) {
    if ("bytes" in step.value && step.value.bytes.length > 0) return step.value;
    step = procedure.next({ kind: "wait" in step.value ? "timeout" : "sent" });
  }
  return undefined;
}

/** A model's real driver, validation and state, with no link and no clock. Each is good for one example. */
export class Bench {
  private readonly model: Model;
  private readonly link: Unit["link"];
  private readonly store: StateStore;
  private readonly validator: Validator;
  private readonly session: Session;
  private readonly reports = new Map<string, Value>();

  constructor(described: Model) {
    const defaults = Object.entries(described.options ?? {}).map(([key, option]) => [key, option.default]);
    // There is no unit that could show which model it is.
    const options = { ...Object.fromEntries(defaults), trust_model: true };
    const model = adapted(described, options);
    const { id, name } = model;
    const settings: DeviceSettings = { id, name, model, options, sources: {}, allow_raw: true, allow_dangerous: true };
    const volumes = new VolumeRules(settings);
    const ignore = (): undefined => undefined;
    this.model = model;
    this.link = model.serial && !model.port ? "serial" : "tcp";
    this.store = new StateStore(settings, volumes, { changed: ignore, redescribed: ignore });
    this.validator = new Validator(settings, this.store.options, volumes);
    this.session = model.driver.open({
      model,
      options,
      link: this.link,
      state: this.store.get,
      memory: new Map(),
      report: (reported, value) => {
        this.reports.set(reported, value);
        this.store.report(reported, value);
      },
      seek: () => undefined,
      hasAppeared: () => true,
      event: ignore,
      refresh: ignore,
      acknowledge: ignore,
      react: ignore,
      relabel: ignore,
      offer: ignore,
      identified: ignore,
      warn: ignore,
      takesSilenceForStandby: () => true,
      reconnect: ignore,
      logInAgain: ignore,
      isWaking: () => false,
      readBack: () => exchange({ bytes: Buffer.alloc(0) }),
    });
  }

  /** The first write of a command. Throws a `Rejection` or `InvalidValue` where the daemon would reject it. */
  send(name: string, typed: string): Buffer | undefined {
    const isAction = this.model.exposed.get(name)?.type === "action";
    const { target, property, value } = this.validator.command(name, typed || (isAction ? "PRESS" : ""));
    if (value === "TOGGLE") throw new Rejection("invalid_value", "An example needs ON or OFF.");
    if (this.model.steps.get(target)?.get(value)?.isComputed)
      throw new Rejection("invalid_value", "This step sets the volume, so give an example of that instead.");
    const procedure = target === "raw" ? this.session.raw(String(value)) : this.session.set(target, property, value);
    return nextRequest(procedure)?.bytes;
  }

  /** What is published for a property once these bytes have come, in answer to its query if it has one. */
  receive(name: string, bytes: Buffer): { readonly frames: number; readonly value: Value | undefined } {
    const shown = this.model.exposed.get(name);
    const asked = (shown?.type === "number" && shown.scaleOf?.volume) || name;
    const property = this.model.properties[asked];
    const canAsk = property?.address.query !== undefined && !property.argument;
    const query = canAsk ? this.session.query(asked, property) : undefined;
    let request = query && nextRequest(query);
    request?.onWrite?.();
    const frames = this.model.driver.createReader(this.link).push(bytes);
    for (const frame of frames) {
      this.reports.clear();
      this.session.receive(frame);
      if (!query || request?.answer?.(frame, this.reports)?.kind !== "answered") continue;
      request = nextRequest(query, { kind: "answered", frame });
      request?.onWrite?.();
    }
    return { frames: frames.length, value: this.store.shown.get(name) };
  }
}
