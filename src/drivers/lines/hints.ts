import type { Procedure, Unit } from "../../model/index.js";
import type { Hint, LineAddress } from "./dialect.js";
import type { Ask } from "./inputs.js";
import type { Spelling } from "./spelling.js";
import type { Template } from "./template.js";

/** Finds out from the unit which choice of an option suits it. The device's own choice always stands. */
export class Hints {
  private readonly hints: readonly (Hint & { readonly pattern: Template })[];

  constructor(private readonly spelling: Spelling) {
    this.hints = (spelling.dialect.hints ?? []).map((hint) => ({ ...hint, pattern: spelling.pattern(hint.report) }));
  }

  /** The choices that this line speaks for, by option. */
  read(line: string): [option: string, choice: string][] {
    return this.hints.flatMap(({ option, pattern, choices }) => {
      const bytes = pattern.read(line);
      const choice = bytes === undefined ? undefined : choices.get(this.spelling.code(bytes));
      return choice === undefined ? [] : [[option, choice]];
    });
  }

  hear(line: string, unit: Unit<LineAddress>): void {
    for (const [option, choice] of this.read(line)) {
      if (unit.options[option] === choice) continue;
      const about = unit.model.options?.[option]?.description ?? "";
      unit.warn(`The unit says that "${option}: ${choice}" suits it, but it has ${unit.options[option]}. ${about}`);
    }
  }

  /** Makes each query once, except those in `asked`. */
  *askAll(ask: Ask, asked: readonly string[] = []): Procedure<void> {
    for (const query of new Set(this.hints.map((hint) => hint.query))) {
      if (!asked.includes(query)) yield* ask(this.spelling.line(query), (line) => this.read(line).length > 0);
    }
  }
}
