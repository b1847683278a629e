export const PLACEHOLDER = "{value}";

export function fill(template: string, code: string): string {
  return template.split(PLACEHOLDER).join(code);
}

/** The code in a line that fits the template, or undefined. A template is literal text, not a pattern. */
export function match(template: string, line: string): string | undefined {
  const at = template.indexOf(PLACEHOLDER);
  if (at === -1) return line === template ? "" : undefined;
  const after = template.slice(at + PLACEHOLDER.length);
  const fits = line.length >= at + after.length && line.startsWith(template.slice(0, at)) && line.endsWith(after);
  return fits ? line.slice(at, line.length - after.length) : undefined;
}

/** For sorting: one template may begin like another, so the one with more fixed text is tried first. */
export function byExactness(a: string, b: string): number {
  return fill(b, "").length - fill(a, "").length;
}
