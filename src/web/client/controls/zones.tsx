import type { JSX } from "preact";
import type { Group } from "../../../device/description/players.js";
import { playerPart } from "../data/layout.js";
import { hrefOf, route } from "../data/route.js";
import { optionLabel } from "../data/wording.js";
import { joined } from "./display.js";
import { Lamp } from "./inputs.js";
import { Refusals } from "./refusal.js";
import { useDevice, useValue } from "./use-control.js";
import { Volume } from "./volume.js";

function ZoneStrip({ group }: { group: Group }): JSX.Element {
  const { id, groups } = useDevice();
  const [name, source, playback, isOff] = [
    useValue(group.properties.get("name")),
    useValue(group.properties.get("source")),
    useValue(group.properties.get("playback")),
    useValue(group.properties.get("power")) === "OFF",
  ];
  const parts = (["power", "volume", "mute"] as const).map((part) => playerPart(group, part));
  const [power, volume] = parts;
  // The configuration's name wins, and the unit's usual one says no more than the label.
  const isGiven = groups.some((other) => other.name === group.name && other.given_name);
  const isNamed = !isGiven && typeof name === "string" && name.replace(/\W/g, "").toLowerCase() !== group.name;
  const doing = joined([isOff ? "Off" : null, source, !isOff && playback ? optionLabel(String(playback)) : null]);
  return (
    <li>
      <a href={hrefOf({ device: id, group: group.name, hasMonitor: route.value.hasMonitor })} title={group.label}>
        {isNamed ? name : group.label} <small>{doing}</small>
      </a>
      {volume && <Volume group={group} />}
      {power && <Lamp property={power} icons={["power", "power"]} />}
      <Refusals of={parts} />
    </li>
  );
}

/** A line for each zone or bus unit. */
export function ZoneStrips({ zones }: { zones: readonly Group[] }): JSX.Element {
  return (
    <ul class="zones">
      {zones.map((group) => (
        <ZoneStrip key={group.name} group={group} />
      ))}
    </ul>
  );
}
