import { CST, Lexer } from "yaml";

/** The parser takes about 1 KB of memory for each item. No setting is a long list. */
const MOST_LIST_ITEMS = 100_000;
/** Room for 5,000 devices of 50 lines each. */
const MOST_TOKENS = 1_500_000;

/** Says why a text would take too much memory to parse. Finding that out takes next to none. */
export function faultOfBulk(text: string): string | undefined {
  const brackets: string[] = [];
  let [tokens, items] = [0, 0];
  for (const token of new Lexer().lex(text)) {
    if (token === CST.SCALAR) continue;
    if (token === "[" || token === "{") brackets.push(token);
    else if (token === "]" || token === "}") brackets.pop();
    if (token === "-" || token === "[" || (token === "," && brackets.at(-1) !== "{")) items++;
    if (items > MOST_LIST_ITEMS) return "The lists in this file hold more than the limit of 100,000 items.";
    if (++tokens > MOST_TOKENS) return "This file holds more than the limit of about 250,000 lines of keys and values.";
  }
  return undefined;
}
