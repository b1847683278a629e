import {
  adapted,
  type FrameReader,
  type Json,
  type Model,
  type Simulator,
  type SimulatorHost,
  type Value,
} from "../../../model/index.js";
import type { Deck } from "../../../simulator/deck.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { BROWSE, FAVORITES_SID, type HeosAddress, needsPlayer, PLAYERS } from "../address.js";
import { type Call, callIn, createReader, escaped, type Fields, fieldText } from "../framing.js";
import { type Announce, type Answer, FAILURES } from "./answer.js";
import { FAVORITES, Player } from "./player.js";
import { Settings } from "./settings.js";

const ACCOUNT = "listener@example.com";
/** Far fewer than a real unit's, so that controllers meet a second page. */
const PAGE = 2;
const COMMON = { version: "3.34.620", network: "wired", lineout: 0 };
/** The unit itself is not the first of its house. */
const HOUSE = [
  { name: "Kitchen", pid: 746_210, model: "Denon Home 150", ip: "192.0.2.21", serial: "SIM0000000002", ...COMMON },
  { name: "Lounge", pid: -1_465_850, model: "Denon AVR-X3700H", ip: "127.0.0.1", serial: "SIM0000000001", ...COMMON },
];

interface Member {
  readonly entry: (typeof HOUSE)[number];
  readonly player: Player;
  readonly settings: Settings;
}

/** A payload's text has the three escapes, which a message has already. */
function escaping(key: string, value: unknown): unknown {
  return key !== "message" && typeof value === "string" ? escaped(value) : value;
}

/** A house of two players, signed in. Every client hears all answers, and all events once one has asked for them. */
class HeosSimulator implements Simulator {
  private readonly reader: FrameReader;
  private readonly members: readonly Member[];
  private isRegistered = false;
  private isSignedIn = true;

  constructor(
    private readonly model: Model<HeosAddress>,
    private readonly host: SimulatorHost,
  ) {
    this.reader = idleReader(host, createReader());
    // Every player has a volume, whether or not the device offers it.
    const { properties } = adapted(model, { speaker: true });
    this.members = HOUSE.map((entry) => {
      const announce: Announce = (event, fields) => this.announce(event, { pid: String(entry.pid), ...fields });
      const player = new Player(host, announce);
      const settings: Settings = new Settings(properties, (event, fields) => {
        player.deck.repeat = (settings.values.get("repeat") ?? "off") as Deck["repeat"];
        announce(event, fields);
      });
      return { entry, player, settings };
    });
  }

  connect(): void {
    this.reader.reset();
  }

  receive(chunk: Buffer): void {
    for (const frame of this.reader.push(chunk)) {
      const line = frame.toString().trim();
      if (/^heos:\/\/\w+\/\w+(\?.*)?$/.test(line)) this.reply(callIn(line));
      else if (line.startsWith("heos://")) this.reply({ command: "", fields: {} });
    }
  }

  state(): Record<string, Value> {
    const own = this.members.find(({ entry }) => entry.name === this.host.options.player) ?? this.members[1];
    if (!own) return {};
    const { deck, media, favorite } = own.player;
    const { song: title, artist, album, station, image_url } = media;
    const shown = Object.entries({ title, artist, album, station, image_url, favorite: favorite?.name });
    const isStopped = deck.motion === "stopped";
    const all = {
      ...Object.fromEntries(own.settings.values),
      ...Object.fromEntries(shown.map(([name, value]) => [name, (!isStopped && value) || null])),
      ...(isStopped && { elapsed: null, duration: null }),
      playback: deck.motion,
      player_name: own.entry.name,
    };
    return Object.fromEntries(Object.entries(all).filter(([name]) => name in this.model.properties));
  }

  private send(heos: Readonly<Record<string, string>>, payload?: Json): void {
    this.host.send(Buffer.from(`${JSON.stringify({ heos, payload }, escaping)}\r\n`));
  }

  private announce(event: string, fields: Fields): void {
    if (this.isRegistered) this.send({ command: `event/${event}`, message: fieldText(fields) });
  }

  private reply(call: Call): void {
    const { command } = call;
    const say = (result: string, fields: Fields, payload?: Json): void =>
      this.send({ command, result, message: fieldText(fields) }, payload);
    if (command === BROWSE) say("success", { "command under process": "", ...call.fields });
    const answer = needsPlayer(command) ? this.askPlayer(call) : this.askSystem(call);
    if (typeof answer === "string") return say("fail", { ...FAILURES[answer], ...call.fields });
    say("success", { ...call.fields, ...answer.fields }, answer.payload);
    if (answer.deed) this.host.act(answer.deed);
  }

  private askSystem({ command, fields }: Call): Answer {
    switch (command) {
      case "system/heart_beat":
        return {};
      case "system/register_for_change_events":
        this.isRegistered = fields.enable === "on";
        return {};
      case "system/sign_in":
      case "system/sign_out":
        this.isSignedIn = command === "system/sign_in";
        return { fields: { pw: undefined, ...this.account }, deed: () => this.announce("user_changed", this.account) };
      case "system/check_account":
        return { fields: this.account };
      case PLAYERS:
        return { payload: HOUSE };
      case "group/get_groups":
        return { payload: [] };
      case BROWSE:
        return fields.sid !== FAVORITES_SID ? "badId" : this.isSignedIn ? this.favorites(fields.range) : "signedOut";
      default:
        return "unknown";
    }
  }

  private askPlayer(call: Call): Answer {
    const member = this.members.find(({ entry }) => String(entry.pid) === call.fields.pid);
    if (!member) return "badId";
    const { entry, player, settings } = member;
    if (call.command === "player/get_player_info") return { payload: entry };
    if (call.command.startsWith("browse/") && !this.isSignedIn) return "signedOut";
    if (settings.changesIn(call).some(({ name, value }) => this.host.refuses(name, value))) return "notExecuted";
    return player.answer(call) ?? settings.answer(call);
  }

  private get account(): Fields {
    return this.isSignedIn ? { signed_in: "", un: ACCOUNT } : { signed_out: "" };
  }

  private favorites(range = `0,${PAGE - 1}`): Answer {
    const [first = 0, last = -1] = range.split(",").map(Number);
    const payload = FAVORITES.slice(first, last + 1).map(({ name, mid }) => {
      const image_url = `${this.host.webOrigin}/covers/${mid}.svg`;
      return { container: "no", mid, type: "station", playable: "yes", name, image_url };
    });
    return { fields: { returned: String(payload.length), count: String(FAVORITES.length) }, payload };
  }
}

export function simulate(model: Model<HeosAddress>, host: SimulatorHost): Simulator {
  return new HeosSimulator(model, host);
}
