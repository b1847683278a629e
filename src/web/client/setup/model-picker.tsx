import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ModelChoice } from "../../setup/api.js";
import { Choice, type EntryProps, Text } from "./parts.js";

const MOST_UNSEARCHED = 12;

/** "x4200" finds the AVR-X4200W, and so does "avr x 4200". */
function matching(models: readonly ModelChoice[], query: string): ModelChoice[] {
  const folded = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  const words = query.split(/\s+/).map(folded);
  return models.filter(({ id, label }) => words.every((word) => folded(`${label} ${id}`).includes(word)));
}

export function ModelPicker({
  models,
  ...entry
}: Omit<EntryProps, "label"> & { models: readonly ModelChoice[] }): JSX.Element {
  const [query, setQuery] = useState("");
  const found = matching(models, query);
  const search = (typed: string): void => {
    setQuery(typed);
    const matches = matching(models, typed);
    // What is chosen is always in the list that is shown.
    if (!matches.some(({ id }) => id === entry.value))
      entry.onValue(matches.length === 1 ? (matches[0]?.id ?? "") : "");
  };
  const prompt = { id: "", label: found.length === 0 ? "No model matches" : `Choose one of ${found.length}…` };
  return (
    <div class="entries">
      {models.length > MOST_UNSEARCHED && (
        <Text label="Search the models" placeholder="Maker or number" value={query} onValue={search} />
      )}
      <Choice label="Model" required choices={entry.value ? found : [prompt, ...found]} {...entry} />
    </div>
  );
}
