import { hasState, type Properties, type Value } from "../../../model/index.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { BROWSE, fieldIn, type HeosAddress, type HeosProperty, MEDIA, PLAYERS } from "../address.js";
import type { Call, Fields } from "../framing.js";
import type { Announce, Answer } from "./answer.js";

type Entry = [name: string, property: HeosProperty];

export interface Change {
  readonly name: string;
  /** Null where the unit cannot take it. */
  readonly value: Value;
}

function valueIn(property: HeosProperty, code: string): Value {
  const value = property.codec.decode(code) ?? null;
  if (property.type !== "number") return value;
  return Number(value) >= (property.min ?? 0) && Number(value) <= (property.max ?? 0) ? value : null;
}

/** The values that a player merely keeps, such as its volume, served from the table. */
export class Settings {
  readonly values: Map<string, Value>;
  private readonly entries: Entry[];

  constructor(
    private readonly properties: Properties<HeosAddress>,
    private readonly announce: Announce,
  ) {
    this.entries = Object.entries(properties).filter(([name, { address }]) => {
      const isPlayers = name === "playback" || [BROWSE, MEDIA, PLAYERS].includes(address.query ?? "");
      return !isPlayers && (address.command ?? address.query) !== undefined;
    });
    this.values = startingValues(Object.fromEntries(this.entries));
  }

  /** What a call would set. */
  changesIn({ command, fields }: Call): Change[] {
    return this.entries.flatMap(([name, property]) => {
      const code = fields[property.address.field ?? ""];
      const isMeant = property.address.command === command && hasState(property) && code !== undefined;
      return isMeant ? [{ name, value: valueIn(property, code) }] : [];
    });
  }

  answer(call: Call): Answer {
    const { command } = call;
    const meant = this.entries.filter(([, { address }]) => address.command === command);
    if (this.entries.some(([, { address }]) => address.query === command)) return { fields: this.fieldsFor(command) };
    if (meant.length === 0) return "unknown";
    const changes = this.changesIn(call);
    const lacksValue = changes.length === 0 && meant.every(([, property]) => hasState(property));
    if (lacksValue || changes.some(({ value }) => value === null)) return "outOfRange";
    return { deed: () => changes.forEach(this.change) };
  }

  private readonly change = ({ name, value }: Change): void => {
    const event = this.properties[name]?.address.event;
    if (this.values.get(name) === value) return;
    this.values.set(name, value);
    if (event) this.announce(event, this.fieldsFor(`event/${event}`));
  };

  private fieldsFor(command: string): Fields {
    const pairs = this.entries.flatMap(([name, property]) => {
      const [field, value] = [fieldIn(command, property), this.values.get(name)];
      return field && value !== undefined ? [[field, property.codec.encode(value)]] : [];
    });
    return Object.fromEntries(pairs);
  }
}
