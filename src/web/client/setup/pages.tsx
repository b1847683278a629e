import type { JSX } from "preact";
import type { BridgeView } from "../../api.js";
import { useCell } from "../data/cell.js";
import { bridge, type Device } from "../data/rack.js";
import { hrefOf, type Route } from "../data/route.js";
import { Icon } from "../parts/icon.js";
import { AddPage } from "./add.js";
import { BrokerPage } from "./broker.js";
import { LogPage } from "./log.js";
import { SetupPage } from "./parts.js";
import { SettingsPage } from "./settings.js";

/** The page that stands in for the overview or a device's page, if any does. */
export function setupPageFor(here: Route, all: readonly Device[], files: BridgeView["files"]): JSX.Element | undefined {
  if (!files) return undefined;
  if (here.page === "log") return <LogPage mayReload={files.edit} />;
  const isEmpty = all.length === 0 && !here.device;
  if (!files.edit) {
    if (!here.page && !files.awaits) return undefined;
    return (
      <SetupPage
        title="Editing is off"
        lead={`To allow it, put “edit: true” under “web:” in ${files.main}, and reload or restart the daemon.`}
      />
    );
  }
  if (files.awaits === "broker") return <BrokerPage file={files.main} />;
  if (here.page === "add" || isEmpty) return <AddPage />;
  const device = here.page === "settings" && all.find(({ id }) => id === here.device);
  return device ? <SettingsPage key={device.id} id={device.id} name={device.name} /> : undefined;
}

export function SetupLinks({ here }: { here: Route }): JSX.Element | null {
  if (!useCell(bridge)?.files) return null;
  return (
    <>
      <a href={hrefOf({ page: "add" })} aria-current={here.page === "add" ? "page" : undefined}>
        <Icon name="plus" /> <span>Add a device</span>
      </a>
      <a href={hrefOf({ page: "log" })} aria-current={here.page === "log" ? "page" : undefined}>
        <Icon name="menu" /> <span>Log</span>
      </a>
    </>
  );
}

export function SettingsLink({ device }: { device: string }): JSX.Element | null {
  if (!useCell(bridge)?.files?.edit) return null;
  return (
    <a class="button" href={hrefOf({ page: "settings", device })}>
      <Icon name="mixer" /> Settings
    </a>
  );
}
