import { baseName, booleanOf, type Procedure, type Property, type Reply, type Unit } from "../../model/index.js";
import type { Entry, LineAddress } from "./dialect.js";
import { decode } from "./replies.js";
import type { Spelling } from "./spelling.js";
import { type Span, spanNamed, type Template } from "./template.js";

type Source = Property<LineAddress> & { readonly type: "select" };

/** Sends a line, and waits for one that `take` is content with. */
type Ask = (line: string, take: (answer: string) => boolean) => Procedure<Reply>;

/** The key in `Unit.memory` that says that the unit lacks an input. */
function absence(option: string): string {
  return `lacks input ${option}`;
}

/** Learns which inputs the owner has set up and what they are called, for the `source` of every zone. */
export class Inputs {
  private readonly sources: readonly (readonly [string, Source])[];
  private readonly questions: readonly { readonly query: Template; readonly report: Template }[];

  constructor(
    entries: readonly Entry[],
    private readonly spelling: Spelling,
  ) {
    this.sources = entries.flatMap(([name, property]) =>
      property.type === "select" && baseName(name, property) === "source" ? [[name, property as Source] as const] : [],
    );
    this.questions = spelling.dialect.inputs.map(({ query, report }) => ({
      query: spelling.template(query),
      report: spelling.pattern(report),
    }));
  }

  /** A question that goes unanswered is not asked about the other inputs. */
  *askAll(ask: Ask, unit: Unit<LineAddress>): Procedure<void> {
    const options = Object.entries(this.sources[0]?.[1].codes ?? {});
    for (const { query, report } of this.questions) {
      const wanted = options.filter(([option]) => !report.has("name") || !unit.memory.get(absence(option)));
      for (const [, [code = ""]] of query.has("value") ? wanted : [["", []] as const]) {
        const value = this.spelling.bytes(code);
        const reply = yield* ask(query.fill({ value }), (line) => {
          const spans = report.match(line);
          if (spans && !report.has("value")) this.apply(spans, value, unit);
          return spans !== undefined;
        });
        if (reply.kind !== "answered") break;
      }
    }
  }

  /** Returns whether the line is about the inputs. */
  hear(line: string, unit: Unit<LineAddress>): boolean {
    const spans = this.questions.map(({ report }) => report.match(line)).find(Boolean);
    const code = spanNamed(spans, "value")?.text;
    if (spans && code !== undefined) this.apply(spans, code, unit);
    return spans !== undefined;
  }

  private apply(spans: readonly Span[], about: string, unit: Unit<LineAddress>): void {
    const { spelling } = this;
    const [label, enabled, count, list] = ["name", "enabled", "count", "list"].map((name) => {
      const bytes = spanNamed(spans, name)?.text;
      return bytes === undefined ? undefined : spelling.code(bytes).trim();
    });
    for (const [name, property] of this.sources) {
      const optionOf = (code: string): string =>
        String(decode({ name, property, codec: property.codec }, code, spelling.dialect.ignoresCase) ?? "");
      const show = (option: string, isThere: boolean | undefined): void => {
        if (isThere === undefined) return;
        unit.memory.set(absence(option), !isThere);
        unit.relabel(name, option, { hidden: !isThere });
      };
      const [options, option] = [Object.keys(property.codes), optionOf(spelling.code(about))];
      if (label !== undefined) unit.relabel(name, option, { label });
      if (enabled !== undefined && options.includes(option)) show(option, booleanOf(enabled));
      if (Number(count) > 0) for (const [at, other] of options.entries()) show(other, at < Number(count));
      const listed = list?.split(/[ ,]+/).map(optionOf).filter(Boolean) ?? [];
      for (const other of listed) unit.offer(name, other);
      if (listed.length > 0) for (const other of options) show(other, listed.includes(other));
    }
  }
}
