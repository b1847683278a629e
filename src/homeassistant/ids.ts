import type { DeviceDescription, GroupDescription } from "../device/description/description.js";

const USUAL_BASE = "av2mqtt";

/** Discovery topics allow only these characters. */
export function slugOf(base: string): string {
  return base.replace(/[^A-Za-z0-9_-]/g, "_");
}

/** Home Assistant stores these, so their form is fixed for good. No device id or property holds a "/". */
export function uniqueId(base: string, device: string, property: string): string {
  return `${base}/${device}/${property}`;
}

export function deviceIdentifier(base: string, device: string): string {
  return `${base}/${device}`;
}

/** What a unit, or one of its zones, is called among all others. */
export function fullNameOf({ name }: Pick<DeviceDescription, "name">, zone: GroupDescription | undefined): string {
  return zone ? (zone.given_name ?? `${name} ${zone.label}`) : name;
}

/** An entity id without its domain. Other base topics lead it, so that two daemons' entities do not collide. */
export function objectId(base: string, device: string, property: string): string {
  const words = [...(base === USUAL_BASE ? [] : [base]), device, property].join("_").toLowerCase();
  return words.replace(/[^a-z0-9]+/g, "_").replace(/^_|_$/g, "");
}
