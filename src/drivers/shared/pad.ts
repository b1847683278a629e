/** Fills a number up with zeros: `pad(7, 3)` is "007". */
export function pad(number: number | string, width: number): string {
  return String(number).padStart(width, "0");
}
