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

  constructor(private readonly spelling: Spelling) {
    const formsOf = (kind: NoticeKind): Notices["forms"] =>
      spelling.dialect[kind].map((line) => ({ kind, template: spelling.pattern(line) }));
    const [refused, accepted] = [formsOf("refused"), formsOf("accepted")];
    // "E0" may accept where "E{value}" refuses.
    const isException = (form: Notices["forms"][number]): boolean =>
      refused.some(({ template }) => template.covers(form.template));
    this.forms = [...accepted.filter(isException), ...refused.toSorted(byExactness), ...accepted];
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
