// A measure returns rows of [what, figure, target, whether it holds].

export const round = (number, digits = 2) => Number(number.toFixed(digits));
export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

const shown = (number) => Number(number.toPrecision(3)).toLocaleString("en");

/** `target` is one of `atMost`, `atLeast` and `under`, with its ratio. */
export function ratioRow(what, ours, theirs, unit, rival, { atMost, atLeast, under }) {
  const ratio = round(ours / theirs);
  const figure = `${ratio} × ${rival} (${shown(ours)} against ${shown(theirs)} ${unit})`;
  if (atLeast) return [what, figure, `at least ${atLeast} ×`, ratio >= atLeast];
  return under
    ? [what, figure, `under ${under} ×`, ratio < under]
    : [what, figure, `at most ${atMost} ×`, ratio <= atMost];
}

/** Markdown, laid out as in the docs. */
export function tableOf(rows) {
  const body = rows.map(([what, figure, target, holds]) => [what, figure, target, holds ? "yes" : "no"]);
  const head = ["Measure", "Result", "Target", "Met"];
  const widths = head.map((title, at) => Math.max(title.length, ...body.map((cells) => cells[at].length)));
  const lines = [head, widths.map((width) => "-".repeat(width)), ...body];
  return lines.map((cells) => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(" | ")} |`).join("\n");
}
