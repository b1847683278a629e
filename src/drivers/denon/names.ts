import { familyNamed } from "./families.js";

/** A receiver's name, up to where its region begins: `SR6010EUR`, `AVRX3300W E2`. */
const RECEIVER_NAME =
  /^(AV[RCP]-?[A-Z]?\d{1,4}(CI|HDA?|HA|WA|BT|[HW])?|(SR|NR|AV ?)\d{2,4}(MKII|A)?|CINEMA ?\d\dS?|DRA-?\d{3}H)(?=$| |[A-Z]{3}$|[EJNU]\w{1,2}$)/i;

/** The model that a text begins with. */
export function modelAtStartOf(text: string): string | undefined {
  const receiver = RECEIVER_NAME.exec(text)?.[0];
  if (receiver) return receiver.toUpperCase().replace(/^(AV[RCP]|DRA)-?/, "$1-");
  const name = text.replace(/( [A-Z]\d| ?(EUR|USA|JPN|CHN))$/, "");
  return /^[\w -]{1,30}$/.test(name) && familyNamed(name) ? name : undefined;
}

export const BEACON = /^AMXB.*<-Model= *([\w -]{1,30})>/;
export const MODEL_LINE = /^(?:SYMO|VIALL) *(.+?) *$/;

/** The model in an AMX beacon, or in an answer to `SYMO` or `VIALL?`. */
export function modelNamedIn(line: string): string | undefined {
  const beacon = BEACON.exec(line)?.[1];
  const text = MODEL_LINE.exec(line)?.[1];
  return beacon ?? (text && modelAtStartOf(text));
}
