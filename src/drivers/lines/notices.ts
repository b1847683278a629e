import type { Meaning } from "./replies.js";
import type { Spelling } from "./spelling.js";
import { byExactness, type Span, type Template } from "./template.js";

export type NoticeKind = "accepted" | "refused";

/** A line that has the form of an acceptance or a refusal. */
export class Notice {
  constructor(
    readonly kind: NoticeKind,
    private readonly template: Template,
    private readonly spans: readonly Span[],
  ) {}

  /** Whether what it repeats of its request, if anything, is from this one. */
  answers(sent: string): boolean {
    const isFromIt = ({ slot: { from, width = sent.length }, text }: Span): boolean =>
      text.toLowerCase() === sent.slice(from, from + width).toLowerCase();
    return this.spans.filter(({ slot }) => slot.name === "sent").every(isFromIt);
  }

  /** Whether every report of this form looks like such a notice, so that the likeness means nothing. */
  covers({ form }: Meaning): boolean {
    return form !== undefined && this.template.covers(form.template);
  }
}

/** The lines by which a unit accepts and refuses. */
export class Notices {
  private readonly forms: readonly { readonly kind: NoticeKind; readonly template: Template }[];
  private readonly ignored: readonly Template[];

  constructor(private readonly spelling: Spelling) {
    this.ignored = (spelling.dialect.ignore ?? []).map((line) => spelling.pattern(line));
    const formsOf = (kind: NoticeKind): Notices["forms"] =>
      spelling.dialect[kind].map((line) => ({ kind, template: spelling.pattern(line) }));
    const [refused, accepted] = [formsOf("refused"), formsOf("accepted")];
    // "E0" may accept where "E{value}" refuses.
    const isException = (form: Notices["forms"][number]): boolean =>
      refused.some(({ template }) => template.covers(form.template));
    this.forms = [...accepted.filter(isException), ...refused.toSorted(byExactness), ...accepted];
  }

  isIgnored(line: string): boolean {
    return this.ignored.some((template) => template.match(this.spelling.trim(line)));
  }

  /** Some units put their refusal where the value should be. Text is left alone, since a title can be anything. */
  refusalIn(line: string, { form, isSure }: Meaning): Notice | undefined {
    if (!form || isSure || form.readers.some(({ property }) => property.type === "text")) return undefined;
    const code = form.template.read(line)?.trim() ?? "";
    const refusal = this.forms.find(
      ({ kind, template }) => kind === "refused" && template.slots.length === 0 && template.match(code),
    );
    return refusal && new Notice("refused", refusal.template, []);
  }

  read(line: string): Notice | undefined {
    for (const { kind, template } of this.forms) {
      const spans = template.match(line);
      if (spans) return new Notice(kind, template, spans);
    }
    const trimmed = this.spelling.trim(line);
    return trimmed === line ? undefined : this.read(trimmed);
  }
}
