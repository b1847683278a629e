import {
  CONFIRMED,
  exchange,
  InvalidValue,
  outcomeOf,
  type Procedure,
  type Session,
  type Unit,
  type Value,
} from "../../model/index.js";
import { BROWSE, type HeosAddress, type HeosProperty, needsPlayer, PLAYERS } from "./address.js";
import { callIn, type Fields, messageIn } from "./framing.js";
import { Listener, type ListenerOwner } from "./listener.js";
import { namesIn, whyNoPlayer } from "./players.js";
import { heartBeat, requestFor } from "./requests.js";

const HEART_BEAT_TIMEOUT = 5000;
/** The first list of players can be incomplete. */
const LISTINGS = 4;
const BETWEEN_LISTINGS = 2000;
/** Events about the lists come in bursts. */
const BURST = 1000;

export class HeosSession implements Session<HeosAddress>, ListenerOwner {
  private readonly listener: Listener;
  private readonly doubted = new Set<string>();

  constructor(private readonly unit: Unit<HeosAddress>) {
    this.listener = new Listener(unit, this);
  }

  *handshake(): Procedure {
    // Its answer tells which address to keep out of sight. Titles need no account, so a refusal stops nothing.
    const account = yield { ...requestFor({ command: "system/check_account", fields: {} }), secret: true };
    if (account.kind === "timeout") return outcomeOf(account);
    const registered = yield* this.call("system/register_for_change_events", { enable: "on" });
    return registered.status === "failed" ? registered : yield* this.findPlayer();
  }

  /** Events and the player's id belong to one link. */
  logIn(): Procedure {
    return this.handshake();
  }

  probe(): Procedure {
    return exchange(heartBeat(HEART_BEAT_TIMEOUT));
  }

  receive(frame: Buffer): void {
    const message = messageIn(frame);
    if (message) this.listener.hear(message);
  }

  set(name: string, { address: { command = "", field }, codec, type }: HeosProperty, value: Value): Procedure {
    if (!field && type !== "action") throw new InvalidValue(`The model gives ${name} no field to send its value in.`);
    return this.call(command, field ? { [field]: codec.encode(value) } : {});
  }

  query(_name: string, { address: { query = "" } }: HeosProperty): Procedure {
    return query === BROWSE ? this.listener.favorites.read() : this.call(query);
  }

  raw(text: string): Procedure {
    const { command, fields } = callIn(text);
    return this.call(command, fields);
  }

  doubt(list: "players" | "favorites"): void {
    if (this.doubted.has(list)) return;
    this.doubted.add(list);
    this.unit.react(`list the ${list}`, this.listAgain(list));
  }

  playerChanged(): void {
    if (this.listener.pid === undefined) this.unit.reconnect(whyNoPlayer(this.unit));
    else this.unit.refresh();
  }

  private call(command: string, fields: Fields = {}): Procedure {
    return exchange(
      requestFor({ command, fields: needsPlayer(command) ? { pid: this.listener.pid, ...fields } : fields }),
    );
  }

  private *findPlayer(): Procedure {
    const { listener, unit } = this;
    for (let count = 1; ; count++) {
      const listed = yield* this.call(PLAYERS);
      if (listed.status === "failed") return listed;
      if (listener.pid !== undefined) return CONFIRMED;
      if (count === LISTINGS) break;
      yield { wait: BETWEEN_LISTINGS, until: () => listener.pid !== undefined };
    }
    unit.warn(`The players that HEOS lists: ${listener.account.masked(namesIn(listener.players))}.`);
    return { status: "failed", code: "refused", error: whyNoPlayer(unit) };
  }

  private *listAgain(list: "players" | "favorites"): Procedure<void> {
    yield { wait: BURST };
    this.doubted.delete(list);
    if (list === "players") yield* this.call(PLAYERS);
    else this.unit.refresh(["favorite"]);
  }
}
