import { didYouMean } from "../device/commands/near-miss.js";
import { isSourceList } from "../device/state/option-lists.js";
import { foldName, listOptions, type Model, matchOption } from "../model/index.js";
import type { Field } from "../yaml/field.js";

const LONGEST_NAME = 64;

/** Each input's codes, over all zones. */
export function inputsOf(model: Model): Map<string, readonly string[]> {
  return new Map(
    [...model.exposed].flatMap(([name, property]) =>
      isSourceList(name, property) ? Object.entries(property.codes) : [],
    ),
  );
}

function listedInput(inputs: ReadonlyMap<string, readonly string[]>, typed: string): string | undefined {
  return matchOption([...inputs.keys()], typed) ?? [...inputs].find(([, codes]) => matchOption(codes, typed))?.[0];
}

function unlistedInput(model: Model, typed: string): string | undefined {
  const names = [...model.exposed].map(([name, list]) =>
    isSourceList(name, list) ? list.unlisted?.(typed) : undefined,
  );
  return names.find((name) => name !== undefined);
}

/** The table's name for the input that a key of `sources` means. */
export function inputNamed(model: Model, typed: string): string | undefined {
  return listedInput(inputsOf(model), typed) ?? unlistedInput(model, typed);
}

/** Undefined for a name. In quotes only true and false keep their meaning, so that an input can be called "Off". */
function isShown({ node }: Field): boolean | undefined {
  if (node.kind !== "text") return undefined;
  const [shown, hidden] = node.isQuoted
    ? [/^true$/i, /^false$/i]
    : [/^(true|yes|on)$/i, /^(false|no|off|hide|hidden)$/i];
  if (shown.test(node.text)) return true;
  return hidden.test(node.text) ? false : undefined;
}

/** Reads `sources`: a new name, or false, by the table's name for each input. */
export function readSources(field: Field, model: Model): Record<string, string | false> {
  const inputs = inputsOf(model);
  const changes = new Map<string, { readonly name: string | false; readonly field: Field }>();
  for (const [typed, entry] of field.entries()) {
    const input = inputNamed(model, typed);
    const name = entry.isEmpty ? false : entry.text();
    if (input === undefined) {
      const known = inputs.size > 0 ? ` Its inputs are: ${listOptions([...inputs.keys()])}.` : "";
      entry.fault(`${model.id} has no such input.${didYouMean(typed, inputs.keys()) || known}`);
    } else if (changes.has(input))
      entry.fault(`This is a duplicate: ${input} is named on line ${changes.get(input)?.field.place.line} too.`);
    else if (name === false || isShown(entry) === false) changes.set(input, { name: false, field: entry });
    else if (name === undefined || isShown(entry)) changes.set(input, { name: input, field: entry });
    else if (["none", ""].includes(foldName(name)))
      entry.fault(`${entry.shown} cannot be a name; Home Assistant reads it as unknown.`);
    else if (name.length > LONGEST_NAME || /\p{Cc}/u.test(name))
      entry.fault(`A name is one line of at most ${LONGEST_NAME} characters.`);
    else changes.set(input, { name, field: entry });
  }
  for (const [input, { name, field: entry }] of changes) {
    // An input that only the table calls so gives way.
    const isTwin = (other: string): boolean => foldName(changes.get(other)?.name || "") === foldName(name || "");
    const named = [...changes.keys()];
    const twin = name && named.slice(0, named.indexOf(input)).find(isTwin);
    if (twin) entry.fault(`The input ${twin} goes by this name too; give one of them another.`);
  }
  return Object.fromEntries([...changes].map(([input, { name }]) => [input, name]));
}
