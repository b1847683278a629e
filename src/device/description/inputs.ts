// On which inputs a player's parts work, from the conditions that the table has anyway.
import { baseName, type Condition, isPowerSwitch, type Model, type Property } from "../../model/index.js";
import type { OptionLists } from "../state/option-lists.js";

/** `play` stands for all of the transport, and `title` for all that describes the track. */
const DESCRIBED = /^(play|title|tuner_preset|(tuner_|dab_)?station(_name)?)$/;
const SIGNS_OF_A_PLAYER = /^(playback|(\w+_)?title)$/;
const TUNER = /^(tuner|fm|am|dab)$/i;

function sourceOf(name: string, base: string): string {
  return `${name.slice(0, -base.length)}source`;
}

/** It works where any of these holds. */
function conditionsOf(model: Model, name: string, property: Property): (Condition | undefined)[] {
  if (property.while) return [property.while];
  const base = baseName(name, property);
  const source = sourceOf(name, base);
  if (base === "tuner_preset") return [(state) => TUNER.test(String(state(source)))];
  if (base !== "play") return [];
  return [...model.exposed]
    .filter(([other, sign]) => sign.group === property.group && SIGNS_OF_A_PLAYER.test(baseName(other, sign)))
    .map(([, sign]) => sign.while);
}

/** The inputs as users see them, or undefined where the input makes no difference. */
export function inputsOf(model: Model, name: string, property: Property, lists: OptionLists): string[] | undefined {
  const base = baseName(name, property);
  if (!DESCRIBED.test(base)) return undefined;
  const sourceName = sourceOf(name, base);
  const source = model.exposed.get(sourceName);
  if (source?.type !== "select") return undefined;
  const conditions = conditionsOf(model, name, property);
  const worksOn = (input: string): boolean => {
    const state = (asked: string): string | null => {
      const other = model.exposed.get(asked);
      if (asked === sourceName) return input;
      return other && isPowerSwitch(asked, other) ? "ON" : null;
    };
    return conditions.some((holds) => holds?.(state) ?? true);
  };
  const all = Object.keys(source.codes);
  const without = new Set(
    all.filter((input) => !worksOn(input)).map((one) => lists.shownName(sourceName, source, one)),
  );
  // A condition that no input meets depends on something else.
  if (without.size === 0 || without.size === all.length) return undefined;
  // An input that only the unit knows may be another streaming service.
  return lists.listed(sourceName, source).filter((input) => !without.has(input));
}
