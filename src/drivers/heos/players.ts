import { foldName, quote, type Unit } from "../../model/index.js";
import type { HeosAddress } from "./address.js";
import { textIn } from "./framing.js";

const SERIAL = "player serial";
const MOST_NAMES = 20;

/** This device's entry in the list of the whole house. */
export function ownPlayer({ options, peer, memory }: Unit<HeosAddress>, list: readonly unknown[]): unknown {
  const players = list.filter((player) => /^-?\d+$/.test(textIn(player, "pid")));
  const whose = (key: string, wanted: unknown, fold = (text: string): string => text): unknown =>
    wanted ? players.find((player) => fold(textIn(player, key)) === fold(String(wanted))) : undefined;
  const { player: named } = options;
  // An entry can lack its address, and a player can be renamed.
  const known = whose("serial", memory.get(SERIAL));
  const [only] = players.length === 1 && !textIn(players[0], "ip") ? players : [];
  const own = named
    ? (whose("name", named, foldName) ?? whose("serial", named, foldName) ?? whose("pid", named) ?? known)
    : (whose("ip", peer?.ip) ?? known ?? (memory.has(SERIAL) ? undefined : only));
  if (textIn(own, "serial")) memory.set(SERIAL, textIn(own, "serial"));
  return own;
}

/** It names no player, since a saved report repeats it. */
export function whyNoPlayer({ options }: Unit<HeosAddress>): string {
  return options.player
    ? "HEOS lists no player that the option `player` names. Check that it is on the network; the log has the names."
    : "HEOS lists no player at this address. Name one with the option `player`; the log has the names.";
}

export function namesIn(list: readonly unknown[]): string {
  const names = list.slice(0, MOST_NAMES).map((player) => quote(textIn(player, "name")));
  return names.join(", ") || "none";
}
