import dcm390 from "../../../src/drivers/denon-changer/models/denon-dcm-390.js";
import { type RigOptions, startRig } from "../../support/rig.js";

export const STATUS = "02 30 30 00 00 00 03 36 33";
export const POWER_ON = "02 4E 00 00 00 00 03 35 31";
export const POWER_OFF = "02 4F 00 00 00 00 03 35 32";
export const NEXT = "02 43 2B 00 00 00 03 37 31";
export const FIRMWARE = "02 31 00 00 00 00 03 33 34";

export const start = (options?: RigOptions) => startRig(dcm390, options);

/** Frames a body, written as text, by the manual's rule and without the driver's help. */
export function framed(body: string, end = "\x03") {
  const sum = [...(body + end)].reduce((total, character) => total + character.charCodeAt(0), 0) & 0xff;
  const text = `\x02${body}${end}${sum.toString(16).toUpperCase().padStart(2, "0")}`;
  return Buffer.from(text, "latin1")
    .toString("hex")
    .toUpperCase()
    .replace(/..(?!$)/g, "$& ");
}

/** A play status answer, field by field. */
export function playStatus(fields: Record<string, string> = {}) {
  const usual = { system: "0", disc: "1", type: "4", format: "4", status: "B", mode: "1", folder: "000", track: "001" };
  return framed(`0 ${Object.values({ ...usual, reserved: "\0\0", time: "00000", ...fields }).join("")}`);
}

export const count = (writes: string[], bytes: string) => writes.filter((write) => write === bytes).length;
