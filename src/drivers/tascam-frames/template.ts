import type { Property, Value } from "../../model/index.js";
import { FIELDS, type Field } from "./fields.js";

/** Stands for the four digits of the take, folder or mark that a sense or its return is about. */
const SUBJECT = "{subject}";

/** A command or return with its data, such as "D500{number}". A `?` stands for any digit. */
export class Template {
  private readonly field: Field | undefined;
  private readonly pattern: RegExp;

  constructor(private readonly text: string) {
    const [placeholder = "", name = ""] = /\{(?!subject)(\w+)\}/.exec(text) ?? [];
    this.field = FIELDS[name];
    let source = text.replaceAll("?", "\\d").replace(SUBJECT, "(?<subject>\\d{4})");
    if (this.field) source = source.replace(placeholder, `(?<data>${this.field.pattern})`);
    this.pattern = new RegExp(`^${source}$`, "u");
  }

  fill(property: Property, value: Value, subject = ""): string {
    const data = this.field?.write(property.codec.encode(value), property) ?? "";
    // A function, since a "$" in the user's text is no replacement pattern.
    return this.text.replace(/\?|\{\w+\}/g, (part) => (part === "?" ? "0" : part === SUBJECT ? subject : data));
  }

  /** The value in a message that fits, and that is about `subject` if it names one. */
  read(property: Property, message: string, subject?: string): Value | undefined {
    const match = this.pattern.exec(message);
    const { data = "", subject: named = subject } = match?.groups ?? {};
    if (!match || named !== subject) return undefined;
    if (!this.field) return property.type === "action" ? "PRESS" : undefined;
    const code = this.field.read(data, property);
    return code === null ? null : property.codec.decode(code);
  }
}

const templates = new Map<string, Template>();

/** The texts come from model tables alone, so there are only so many. */
export function template(text: string): Template {
  const known = templates.get(text) ?? new Template(text);
  templates.set(text, known);
  return known;
}
