import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { useCell } from "./data/cell.js";
import { bridge, connect, type Device, devices, isRoom, link } from "./data/rack.js";
import { hrefOf, type Route, route } from "./data/route.js";
import { save, saved } from "./data/saved.js";
import { DevicePage } from "./pages/device.js";
import { Overview } from "./pages/overview.js";
import { SignIn } from "./pages/sign-in.js";
import { Confirmation } from "./parts/confirmation.js";
import { Icon, IconButton } from "./parts/icon.js";
import { iconOf, Notice, Status } from "./parts/status.js";
import { Strip } from "./parts/strip.js";
import { ThemeButton } from "./parts/theme.js";
import { RoomPage } from "./rooms/room.js";
import { SetupLinks, setupPageFor } from "./setup/pages.js";

function signOut(): void {
  save("token", undefined);
  connect();
}

function Sidebar({ all, here }: { all: readonly Device[]; here: Route }): JSX.Element {
  const view = useCell(bridge);
  const isLive = useCell(link).kind === "live";
  const standing = isLive ? (view?.mqtt.connected ? "online" : "offline") : "unknown";
  return (
    <header class="sidebar">
      <a class="brand" href={hrefOf({})}>
        av2mqtt
      </a>
      <Strip label="Devices" current={all.find(({ id }) => id === here.device)?.id ?? here.page}>
        <a class="home" href={hrefOf({})} aria-current={here.device || here.page ? undefined : "page"}>
          <Icon name="grid" /> <span>Overview</span>
        </a>
        {all
          .toSorted((a, b) => Number(isRoom(b)) - Number(isRoom(a)))
          .map((device) => (
            <a
              key={device.id}
              href={hrefOf({ device: device.id, hasMonitor: here.hasMonitor })}
              aria-current={device.id === here.device ? "page" : undefined}
            >
              <Icon name={iconOf(device)} /> <span>{device.name}</span> <Status device={device} isBrief />
            </a>
          ))}
        <SetupLinks here={here} />
      </Strip>
      <div class="foot">
        {view && (
          <div title={view.mqtt.url}>
            <span class={`status ${standing}`}>Broker {standing}</span>
            <small>Version {view.version}</small>
          </div>
        )}
        {saved("token") && <IconButton icon="lock" label="Sign out" onClick={signOut} />}
        <ThemeButton />
      </div>
    </header>
  );
}

function Trouble(): JSX.Element | null {
  const state = useCell(link);
  const { mqtt, files } = useCell(bridge) ?? {};
  if (state.kind === "lost") {
    return (
      <Notice icon="alert" title="The daemon cannot be reached; trying again">
        {state.reason ?? "Any values shown are the last known."}
      </Notice>
    );
  }
  if (!mqtt || mqtt.connected || files?.awaits === "broker") return null;
  return (
    <Notice icon="alert" title={`The broker at ${mqtt.url} is not connected`}>
      {mqtt.reason} The console still works, but nothing reaches MQTT.
    </Notice>
  );
}

export function App(): JSX.Element {
  const state = useCell(link);
  const all = useCell(devices);
  const here = useCell(route);
  const files = useCell(bridge)?.files;
  const main = useRef<HTMLElement>(null);
  const device = all?.find(({ id }) => id === here.device);
  useEffect(() => {
    document.title = device ? `${device.name} · av2mqtt` : "av2mqtt";
  }, [device?.name]);
  useEffect(() => {
    scrollTo(0, 0);
    // The keyboard goes on from the new page, not from the link that led there.
    if (document.activeElement !== document.body) main.current?.focus({ preventScroll: true });
  }, [here.device, here.page]);

  if (state.kind === "locked") return <SignIn wasRefused={state.wasRefused} />;
  const setupPage = all && setupPageFor(here, all, files);
  return (
    <div class={`shell ${state.kind}${device && !isRoom(device) && here.hasMonitor ? " monitored" : ""}`}>
      <Sidebar all={all ?? []} here={here} />
      <main ref={main} tabIndex={-1}>
        <Trouble />
        {setupPage ?? (
          <>
            {device &&
              (isRoom(device) ? (
                <RoomPage key={device.id} room={device} />
              ) : (
                <DevicePage key={device.id} device={device} route={here} />
              ))}
            {all && !here.device && <Overview all={all} />}
            {all && here.device && !device && <p class="empty">There is no device “{here.device}”.</p>}
          </>
        )}
      </main>
      <Confirmation />
    </div>
  );
}
