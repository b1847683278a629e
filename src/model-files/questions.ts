import type { Sign } from "../drivers/lines/detect.js";
import type { Hint, InputQuestion } from "../drivers/lines/dialect.js";
import { Template } from "../drivers/lines/template.js";
import { matchOption } from "../model/index.js";
import type { Field } from "../yaml/field.js";
import { HINT_KEYS, INPUT_KEYS, QUESTION_KEYS } from "./dialect-keys.js";
import type { LineText } from "./line-text.js";
import type { DeviceOption } from "./options.js";
import { givenFields } from "./section.js";

// What a file asks a unit about itself, apart from its properties.

const INPUT_SLOTS = ["name", "enabled", "count", "list"];

/** A query, and the lines that answer it. */
function readQuestion(
  item: Field,
  fields: ReadonlyMap<string, Field>,
  text: LineText,
  slots: { readonly query?: readonly string[]; readonly report?: readonly string[] } = {},
): Sign | undefined {
  const queryField = fields.get("query");
  if (!queryField || !fields.has("report")) return item.fault('This needs a "query" and a "report".');
  const query = text.line(queryField, { slots: slots.query ?? [] });
  const rules = { slots: ["any", ...(slots.report ?? [])] };
  const answers = text.lines(fields.get("report"), (one) => text.line(one, rules)) ?? [];
  return query === undefined ? undefined : { query, answers };
}

export function readSign(item: Field, text: LineText): Sign | undefined {
  return readQuestion(item, givenFields(item, Object.keys(QUESTION_KEYS)), text);
}

function textsOf(list: Field): string[] {
  return list.items().flatMap((item) => item.text() ?? []);
}

export function readInputs(
  list: Field | undefined,
  text: LineText,
  isNetworkOnly = false,
): InputQuestion[] | undefined {
  return list?.items().flatMap((item) => {
    const fields = givenFields(item, Object.keys(INPUT_KEYS));
    const slots = ["value", ...INPUT_SLOTS];
    const { query = "", answers = [] } = readQuestion(item, fields, text, { query: ["value"], report: slots }) ?? {};
    const [eachField, usual, condition] = ["each", "usual_names", "only_while"].map((key) => fields.get(key));
    const each = eachField && text.line(eachField, { slots: ["any", ...slots] });
    if (each !== undefined && !/^[^{].*\{value[:}].*[^}]$/s.test(each))
      eachField?.fault("An entry begins and ends with fixed text, and holds the input's {value}.");
    const isEmpty = answers.some((report) => !INPUT_SLOTS.some((slot) => new Template(each ?? report).has(slot)));
    if (isEmpty || answers.length > 1) item.fault("This needs one report, with {name}, {enabled}, {count} or {list}.");
    const conditions = condition?.entries().map(([name, values]) => [name, textsOf(values)] as const);
    const usualNames = usual && textsOf(usual);
    return answers.map((report) => ({ query, report, each, usualNames, conditions, isNetworkOnly }));
  });
}

export function readHints(options: ReadonlyMap<string, DeviceOption>, text: LineText): Hint[] {
  return [...options].flatMap(([option, { hint, spec }]) => {
    if (!hint) return [];
    const fields = givenFields(hint, Object.keys(HINT_KEYS));
    const { query = "", answers = [] } = readQuestion(hint, fields, text, { report: ["value"] }) ?? {};
    const rows = fields.get("values")?.entries() ?? hint.fault('This needs "values": the code of each choice.') ?? [];
    const choices = rows.flatMap(([typed, field]) => {
      const choice = matchOption(spec.choices ?? [], typed) ?? field.fault("The option has no such choice.");
      const codes = text.lines(field, (one) => text.code(one)) ?? [];
      return choice === undefined ? [] : codes.map((code) => [code, choice] as const);
    });
    return answers.map((report) => ({ option, query, report, choices: new Map(choices) }));
  });
}
