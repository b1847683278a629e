import { CONFIRMED, outcomeOf, type Procedure, type Unit } from "../../model/index.js";
import { BROWSE, FAVORITES_SID, type HeosAddress } from "./address.js";
import { type Message, messageIn, textIn } from "./framing.js";
import { errorOf, requestFor, SIGNED_OUT } from "./requests.js";

const PAGE = 50;

interface Favorite {
  readonly name: string;
  readonly mid: string;
}

/** The table has an option for each position in the list. Those that are taken go by their favourite's name. */
export class Favorites {
  private list: Favorite[] = [];
  private readonly options: readonly string[];

  constructor(
    private readonly unit: Unit<HeosAddress>,
    private readonly masked: (text: string) => string,
  ) {
    const { favorite } = unit.model.properties;
    this.options = favorite?.type === "select" ? Object.keys(favorite.codes) : [];
  }

  /** Asks for page after page, which `hear` takes in. */
  *read(): Procedure {
    for (let first = 0; ; ) {
      const range = first > 0 ? `${first},${first + PAGE - 1}` : undefined;
      const reply = yield requestFor({ command: BROWSE, fields: { sid: FAVORITES_SID, ...(range && { range }) } });
      const page = "frame" in reply ? messageIn(reply.frame) : undefined;
      if (errorOf(page) === SIGNED_OUT) return CONFIRMED;
      if (reply.kind !== "answered") return outcomeOf(reply);
      const returned = Array.isArray(page?.payload) ? page.payload.length : 0;
      first += returned;
      if (returned === 0 || !(first < Math.min(Number(page?.fields.count), this.options.length))) return CONFIRMED;
    }
  }

  hear({ fields, payload }: Message): void {
    const first = Number.parseInt(fields.range ?? "0", 10);
    if (!Array.isArray(payload) || !(first >= 0 && first <= this.list.length)) return;
    const page = payload.map((item) => ({ name: textIn(item, "name"), mid: textIn(item, "mid") }));
    const count = Math.max(Number(fields.count) || 0, first + page.length);
    this.replace(this.list.toSpliced(first, page.length, ...page).slice(0, Math.min(count, this.options.length)));
  }

  replace(list: Favorite[]): void {
    const { unit } = this;
    // Otherwise the position that was playing would be shown under its new name.
    if (JSON.stringify(list) !== JSON.stringify(this.list)) unit.report("favorite", null);
    this.list = list;
    for (const [at, option] of this.options.entries()) {
      const name = list[at]?.name;
      if (name !== undefined) unit.offer("favorite", option);
      unit.relabel("favorite", option, { label: this.masked(name ?? ""), hidden: name === undefined });
    }
    if (list.length > 0) unit.offer("favorite");
  }

  /** The option of the favourite that this is. */
  playing(media: unknown): string | null {
    const [station, album] = [textIn(media, "station"), textIn(media, "album_id")];
    const at = this.list.findIndex(({ name, mid }) => (station && name === station) || (album && mid === album));
    return this.options[at] ?? null;
  }
}
