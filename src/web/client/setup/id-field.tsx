import type { JSX } from "preact";
import { freeId, stemOf } from "../../../config/ids.js";
import { useCell } from "../data/cell.js";
import { devices } from "../data/rack.js";
import { Text } from "./parts.js";

/** The id that something new will get: the one that was typed, or else one that is made from its name. */
export function useNewId(typed: string | undefined, name: string, fallback: string): string {
  const all = useCell(devices) ?? [];
  const taken = all.flatMap(({ id, groups }) => [id, ...groups.map((group) => `${id}_${group.name}`)]);
  return typed ?? (name.trim() && (stemOf(name) || fallback) && freeId(name, fallback, taken));
}

interface IdProps {
  name: string;
  value: string;
  onValue(value: string): void;
}

export function IdField({ name, ...entry }: IdProps): JSX.Element {
  const advice = name.trim() && !stemOf(name) ? " It takes only a-z and 0-9, so it cannot be made from this name." : "";
  return <Text label="Id" required help={`It is part of the topics, and stays.${advice}`} {...entry} />;
}
