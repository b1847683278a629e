import type { JSX } from "preact";
import type { BridgeView } from "../../api.js";
import { useCell } from "../data/cell.js";
import { bridge, type Device, isRoom } from "../data/rack.js";
import { hrefOf, type Route } from "../data/route.js";
import { Icon, type IconName } from "../parts/icon.js";
import { RoomSettingsPage } from "../rooms/room-settings.js";
import { SaveActivityPage } from "../rooms/save-activity.js";
import { AddPage } from "./add.js";
import { BrokerPage, FirstBrokerPage } from "./broker.js";
import { LogPage } from "./log.js";
import { SetupPage } from "./parts.js";
import { PhonePage } from "./phone.js";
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
  if (files.awaits === "broker") return <FirstBrokerPage file={files.main} />;
  if (here.page === "broker") return <BrokerPage />;
  if (here.page === "phone") return <PhonePage />;
  if (here.page === "add" || here.page === "new" || isEmpty) return <AddPage isSecondStep={here.page === "new"} />;
  if (here.page === "activity") return <SaveActivityPage all={all} roomId={here.device} />;
  const device = here.page === "settings" && all.find(({ id }) => id === here.device);
  if (device && isRoom(device)) return <RoomSettingsPage key={device.id} room={device} all={all} />;
  return device ? <SettingsPage key={device.id} id={device.id} name={device.name} /> : undefined;
}

export function SetupLinks({ here }: { here: Route }): JSX.Element | null {
  const { files, add_on } = useCell(bridge) ?? {};
  if (!files) return null;
  const current = here.page === "new" ? "add" : here.page;
  const link = (page: Route["page"], icon: IconName, label: string): JSX.Element => (
    <a href={hrefOf({ page })} aria-current={current === page ? "page" : undefined}>
      <Icon name={icon} /> <span>{label}</span>
    </a>
  );
  const ownsNetwork = files.edit && !add_on && files.awaits !== "broker";
  return (
    <>
      {link("add", "plus", "Add a device")}
      {ownsNetwork && link("phone", "phone", "Open on a phone")}
      {ownsNetwork && link("broker", "broker", "Broker")}
      {link("log", "menu", "Log")}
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
