import { asReported, hasState, type Procedure, type Sending, sameValue, type Value } from "../../../model/index.js";
import { outcomeOfEnding, type PacketProperty, PacketSession } from "../session.js";

const BETWEEN_LOOKS = 1000;
const MOST_LOOKS = 30;

/** A player whose ACK means that the command was carried out, as on the DN-501C. */
export class PlayerSession extends PacketSession {
  /** Its NACK is a refusal: there is no such track, or no disc. */
  protected override readonly resendsOnNack: boolean = false;
  /** What the last command may yet change, and the player has not announced since. */
  private unannounced = new Set<string>();

  handshake(): Procedure {
    return this.probe();
  }

  *probe(): Procedure {
    const { power } = this.unit.model.properties;
    if (power) return yield* this.query("power", power);
    return outcomeOfEnding(yield* this.exchanges.run({ body: "?PW", isAnswer: (body) => body.startsWith("PW") }));
  }

  *set(name: string, property: PacketProperty, value: Value): Sending {
    // A resent power-on needs its pause as much as the first.
    const pause = name === "power" && value === "ON" ? this.timing.wake : undefined;
    const outcome = yield* this.control(property, value, { pause });
    if (outcome.status !== "confirmed") return outcome;
    if (property.refreshes?.includes("playback")) this.followTransport();
    if (!hasState(property) || !property.address.query) return outcome;
    const isShown = (): boolean => sameValue(this.unit.state(name), asReported(property, value));
    return { status: "unconfirmed", name, pauses: [0], acknowledged: "setting", isShown };
  }

  protected override take(name: string, value: Value, isAnswer: boolean): void {
    const { unit } = this;
    if (!isAnswer) this.unannounced.delete(name);
    if (name === "media" && value !== null && (!isAnswer || value !== unit.state(name))) this.changeMedia(value);
    // Track 1 of another folder has the same number.
    if (name === "track" && !isAnswer) unit.refresh(this.followersOf(name));
    const isEmpty = name === "playback" && unit.state("media") === "OFF" && (value === null || value === "stopped");
    unit.report(name, isEmpty ? "no_media" : value);
  }

  /** One medium can follow another with no report of an empty slot between them. */
  protected changeMedia(media: Value): void {
    const { unit } = this;
    const facts = this.followersOf("media");
    for (const name of facts) if (unit.state(name) !== null) unit.report(name, null);
    if (media === "OFF") unit.report("playback", "no_media");
    else if (unit.state("playback") === "no_media") unit.report("playback", null);
    unit.refresh(["playback", ...facts]);
  }

  /** The reading straight after a command may come before the mechanism has moved, and nothing need follow it. */
  private followTransport(): void {
    const { properties } = this.unit.model;
    this.unannounced.clear();
    this.unannounced = new Set(["playback", "track"].filter((name) => !properties[name]?.poll));
    if (this.unannounced.size > 0) this.unit.react("read the status again", this.lookAgain(this.unannounced));
  }

  private *lookAgain(names: ReadonlySet<string>): Procedure<void> {
    const { model, state } = this.unit;
    for (let looks = 0; looks < MOST_LOOKS; looks++) {
      yield { wait: BETWEEN_LOOKS };
      for (const name of names) {
        const property = model.properties[name];
        if (property?.address.query && property.while?.(state) !== false) yield* this.query(name, property);
      }
      if (state("playback") !== "loading" && state("device_status") !== "Busy") return;
    }
  }

  private followersOf(leader: string): string[] {
    const entries = Object.entries(this.unit.model.properties);
    return entries.flatMap(([name, { follows = [], belongsTo = [] }]) =>
      [...follows, ...belongsTo].includes(leader) ? name : [],
    );
  }
}
