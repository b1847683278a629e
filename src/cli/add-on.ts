import { resolve } from "node:path";
import { objectionTo, writeAddOn } from "../homeassistant/add-on/folder.js";
import { UsageError } from "./usage.js";

export function addOn(given: string): void {
  const folder = resolve(given);
  const objection = objectionTo(folder);
  if (objection) throw new UsageError(`${given}: The add-on cannot be written here. ${objection}`);
  writeAddOn(folder);
  console.log(`Wrote the add-on to ${folder}.`);
  console.log(
    "Copy that folder into Home Assistant's addons folder (or apps/local), and check for updates in the add-on store.",
  );
}
