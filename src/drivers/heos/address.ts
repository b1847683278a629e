import { type Address, type AddressSyntax, InvalidValue, type Property, quote } from "../../model/index.js";

export const PLAYERS = "player/get_players";
export const MEDIA = "player/get_now_playing_media";
export const BROWSE = "browse/browse";
export const FAVORITES_SID = "1028";

export interface HeosAddress extends Address {
  /** The command that sets it. `query` is the one that reads it. */
  readonly command?: string | undefined;
  /** Its key in messages; for `PLAYERS` and `MEDIA`, in the payload. */
  readonly field?: string | undefined;
  /** The event that reports it, without "event/". */
  readonly event?: string | undefined;
  /** Its key in that event, where that is not `field`. */
  readonly eventField?: string | undefined;
}

export type HeosProperty = Property<HeosAddress>;

export function needsPlayer(command: string): boolean {
  return /^(player\/|browse\/(play_|add_to_queue))/.test(command) && command !== PLAYERS;
}

/** The key under which a message of this command or event gives the property, if it does. */
export function fieldIn(command: string, { address, type }: HeosProperty): string | undefined {
  if (address.event && command === `event/${address.event}`) return address.eventField ?? address.field;
  const isRepeated = command === address.command && type !== "action";
  return address.query !== BROWSE && (command === address.query || isRepeated) ? address.field : undefined;
}

export const addressSyntax: AddressSyntax<HeosAddress> = {
  keys: {
    command: 'The command that sets it: "player/set_mute". The player\'s pid is added.',
    query: 'The command that reads it: "player/get_mute".',
    field: "The key of the value in both, or in the payload of get_now_playing_media or get_players.",
    event: 'The event that reports it under the same key: "repeat_mode_changed".',
  },
  parse(fields, writable, base): HeosAddress {
    const address: Record<string, string | undefined> = {};
    for (const key of ["command", "query", "field", "event"] as const) {
      const text = fields[key] ?? base?.[key];
      const [form, example] =
        key === "command" || key === "query" ? [/^\w+\/\w+$/, "player/get_mute"] : [/^\w+$/, "state"];
      if (text !== undefined && !form.test(text))
        throw new InvalidValue(`${key} is ${quote(text)}; write it like "${example}".`);
      address[key] = text;
    }
    const isReported = address.query ?? address.event;
    if (writable && !address.command) throw new InvalidValue("A property that can be set needs a command.");
    if (!writable && !isReported) throw new InvalidValue("A property that cannot be set needs a query or an event.");
    if (isReported && !address.field) throw new InvalidValue("A property with a query or an event needs a field.");
    return { ...base, ...address };
  },
};
