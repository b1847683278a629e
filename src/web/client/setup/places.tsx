import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { FoundUnit } from "../../../probe/scan/scan.js";
import type { PortListing } from "../../../transport/ports.js";
import { useCell } from "../data/cell.js";
import { devices } from "../data/rack.js";
import { Icon } from "../parts/icon.js";
import { Outcome } from "./parts.js";
import { ask, useFetched, useTask } from "./requests.js";

const NONE = "No unit answered. Some never do, and a container may not see them. Type the address below.";

/** Somewhere that a unit may be. */
export interface Place {
  readonly connection: string;
  /** What the unit calls itself. */
  readonly name?: string;
}

interface PickProps {
  onPick(place: Place): void;
}

function Places({ places, onPick }: { places: readonly (Place & { title: string })[] } & PickProps): JSX.Element {
  const all = useCell(devices) ?? [];
  return (
    <ul class="places">
      {places.map((place) => {
        const user = all.find(({ connection }) =>
          [connection, connection.replace(/:\d+$/, "")].includes(place.connection),
        );
        return (
          <li key={place.connection}>
            <button type="button" onClick={() => onPick(place)}>
              <span>
                <strong>{place.title}</strong> <code>{place.connection}</code>
              </span>
              {user && <span class="caption">Used by {user.name}</span>}
              <Icon name="right" />
            </button>
          </li>
        );
      })}
    </ul>
  );
}

export function SerialPorts({ onPick }: PickProps): JSX.Element {
  const ports = useFetched<PortListing[]>("setup/ports");
  const places = ports.value?.map(({ path, description }) => ({
    connection: path,
    title: description || "Serial port",
  }));
  return (
    <section class="card panel" aria-label="On a serial port">
      <h2>On a serial port</h2>
      {places && <Places places={places} onPick={onPick} />}
      <div class="actions">
        <button type="button" class="button" onClick={ports.again}>
          <Icon name="refresh" /> Look again
        </button>
        <output class="caption">{places?.length === 0 && "None was found. Is the adapter plugged in?"}</output>
      </div>
      <Outcome of={ports} />
    </section>
  );
}

function summaryOf(units: readonly FoundUnit[] | undefined): string {
  if (!units) return "It asks by SSDP and mDNS.";
  return units.length > 0 ? `${units.length} found.` : NONE;
}

export function Network({ onPick }: PickProps): JSX.Element {
  const [units, setUnits] = useState<FoundUnit[]>();
  const task = useTask();
  const places = units?.map(({ connection, name, maker, product }) => ({
    connection,
    name,
    title: [`${maker} ${product}`, name].filter(Boolean).join(" · "),
  }));
  const search = (): void => task.run(async () => setUnits(await ask<FoundUnit[]>("setup/scan", {})));
  return (
    <section class="card panel" aria-label="On the network">
      <h2>On the network</h2>
      {places && <Places places={places} onPick={onPick} />}
      <div class="actions">
        <button type="button" class="button" onClick={search}>
          <Icon name="search" /> Search the network
        </button>
        <output class="caption">{task.isBusy ? "Searching…" : summaryOf(units)}</output>
      </div>
      <Outcome of={task} />
    </section>
  );
}
