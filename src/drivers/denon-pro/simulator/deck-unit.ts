import type { Model, SimulatorHost, Value } from "../../../model/index.js";
import { Deck, type Motion, sampleTracks, type Track } from "../../../simulator/deck.js";
import { pad } from "../../shared/pad.js";
import type { PacketAddress } from "../address.js";
import { PacketUnit } from "./packet-unit.js";
import type { PortRules } from "./port.js";

const LOADING_TIME = 1500;
/** Later in a track, "previous" restarts it. */
const RESTART_AFTER = 2;

export type Work = (() => void) | undefined;

/** What the two players share: a medium, a transport, and the queries about them. */
export abstract class DeckUnit extends PacketUnit {
  protected readonly deck: Deck;
  protected isOn = true;
  protected isLoading = false;
  private cancelLoading: (() => void) | undefined;
  /** Answers to requests about the medium, by head, which are refused without one. */
  protected readonly facts: Record<string, (track: Track) => string>;

  constructor(
    model: Model<PacketAddress>,
    host: SimulatorHost,
    rules: PortRules & { gap: number },
    hourDigits: number,
  ) {
    super(model, host, rules);
    const deck = new Deck(host, sampleTracks(), (what) => this.deckChanged(what));
    const time = (seconds: number): string =>
      pad(Math.floor(seconds / 3600), hourDigits) + pad(Math.floor(seconds / 60) % 60, 2) + pad(seconds % 60, 2);
    this.deck = deck;
    this.facts = {
      Tr: () => pad(deck.track, 4),
      Tt: () => pad(deck.tracks.length, 4),
      ET: () => time(deck.elapsed),
      RM: () => time(deck.remaining),
      ti: ({ title }) => title,
      at: ({ artist }) => artist,
      al: ({ album }) => album,
    };
  }

  /** The power button. */
  switchPower(isOn: boolean): void {
    this.isOn = isOn;
    if (!isOn) this.deck.move("stopped");
  }

  /** Somebody takes the medium out. */
  eject(): void {
    this.cancelLoading?.();
    this.isLoading = false;
    this.deck.load([]);
    this.mediaChanged();
  }

  /** Somebody puts a medium in, which takes a moment to read. */
  insert(tracks: readonly Track[] = sampleTracks()): void {
    this.cancelLoading?.();
    this.deck.load([]);
    this.isLoading = true;
    this.cancelLoading = this.host.after(LOADING_TIME, () => {
      this.isLoading = false;
      this.deck.load(tracks);
      this.mediaChanged();
    });
  }

  protected abstract deckChanged(what: "motion" | "track" | "second"): void;
  protected abstract mediaChanged(): void;
  protected abstract status(): string;

  protected amend(state: Map<string, Value>): void {
    if (state.get("media") === "OFF" && state.get("playback") === "stopped") state.set("playback", "no_media");
    if (this.isOn) return;
    // The bridge keeps what it last read of the settings that cannot be asked for in standby.
    for (const name of state.keys()) if (name !== "power" && !this.model.properties[name]?.while) state.delete(name);
  }

  protected override answer(query: string): string | undefined {
    const head = query.slice(1);
    if (head === "CD") return this.deck.current ? "CDCI" : "CDNC";
    if (head === "ST") return `ST${this.status()}`;
    if (!Object.hasOwn(this.facts, head)) return super.answer(query);
    return this.deck.current && head + this.facts[head]?.(this.deck.current);
  }

  protected override prepare(body: string): Work {
    const { deck } = this;
    switch (body) {
      case "2353":
        return this.moving("playing");
      case "2348":
        return this.moving("paused");
      case "2354":
        return () => this.move("stopped");
      case "2332":
        return this.skipping("next", deck.track < deck.tracks.length ? deck.track + 1 : 1);
      case "2333":
        return this.skipping("previous", deck.elapsed > RESTART_AFTER ? deck.track : Math.max(1, deck.track - 1));
    }
    if (!body.startsWith("Tr")) return super.prepare(body);
    const track = /^Tr\d{4}$/.test(body) ? Number(body.slice(2)) : 0;
    return deck.tracks[track - 1] && (() => deck.goTo(track));
  }

  protected move(motion: Motion): void {
    this.deck.move(motion);
  }

  protected moving(motion: Motion): Work {
    return this.deck.current && (() => this.move(motion));
  }

  /** A step, which needs a medium and must not happen twice for one command. */
  protected stepping(name: string, work: () => void): Work {
    if (!this.deck.current) return undefined;
    return () => {
      this.host.performed(name);
      work();
    };
  }

  private skipping(name: string, track: number): Work {
    return this.stepping(name, () => this.deck.goTo(track));
  }
}
