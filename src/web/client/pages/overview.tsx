import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { groupsOf, isPlayer } from "../../../device/description/players.js";
import { Player } from "../controls/player.js";
import { DeviceContext } from "../controls/use-control.js";
import { ZoneStrips } from "../controls/zones.js";
import { useCell } from "../data/cell.js";
import { playerParts } from "../data/layout.js";
import { bridge, type Device, isRoom } from "../data/rack.js";
import { hrefOf } from "../data/route.js";
import { Icon } from "../parts/icon.js";
import { iconOf, MismatchNotice, Notice, Status } from "../parts/status.js";
import { RoomCard } from "../rooms/room.js";
import { SaveActivityLink } from "../rooms/room-settings.js";

const NARROWEST_COLUMN = 350;

function DeviceCard({ device }: { device: Device }): JSX.Element {
  const { id, name, vendor, model_name, area, availability } = device;
  const [main, ...groups] = useMemo(() => groupsOf(device), [device]);
  const zones = groups.filter(isPlayer);
  return (
    <article class="card device-card" aria-label={name}>
      <header>
        <span class="badge">
          <Icon name={iconOf(device)} />
        </span>
        <div>
          <h2>
            <a href={hrefOf({ device: id })}>{name}</a>
          </h2>
          <p>{[`${vendor} ${model_name}`, area].filter(Boolean).join(" · ")}</p>
        </div>
        <Status device={device} />
      </header>
      <MismatchNotice device={device} />
      {availability.online ? (
        <DeviceContext.Provider value={device}>
          {main && playerParts(main).length > 0 && <Player group={main} isCompact />}
          {zones.length > 0 && <ZoneStrips zones={zones} />}
        </DeviceContext.Provider>
      ) : (
        <Notice icon="unplugged">{availability.reason}</Notice>
      )}
    </article>
  );
}

/** Cards are dealt out in turn. CSS columns would move one from under the pointer whenever another grew. */
function Columns({ devices }: { devices: readonly Device[] }): JSX.Element {
  const area = useRef<HTMLDivElement>(null);
  const [count, setCount] = useState(1);
  useLayoutEffect(() => {
    const measure = (): void => setCount(Math.max(1, Math.floor((area.current?.clientWidth ?? 0) / NARROWEST_COLUMN)));
    measure();
    addEventListener("resize", measure);
    return () => removeEventListener("resize", measure);
  }, []);
  const columns = Array.from({ length: count }, (_, column) => devices.filter((_, at) => at % count === column));
  return (
    <div class="device-cards" ref={area}>
      {columns.map((cards, column) => (
        <div key={cards[0]?.id ?? column}>
          {cards.map((device) =>
            isRoom(device) ? (
              <RoomCard key={device.id} room={device} />
            ) : (
              <DeviceCard key={device.id} device={device} />
            ),
          )}
        </div>
      ))}
    </div>
  );
}

export function Overview({ all }: { all: readonly Device[] }): JSX.Element {
  const [rooms, devices] = [all.filter(isRoom), all.filter((device) => !isRoom(device))];
  const mayEdit = useCell(bridge)?.files?.edit;
  const online = devices.filter(({ availability }) => availability.online).length;
  return (
    <div class="page">
      <header class="page-header">
        <div>
          <h1>Overview</h1>
          <p>{devices.length === 0 ? "No devices yet" : `${online} of ${devices.length} online`}</p>
        </div>
        {mayEdit && devices.length > 0 && <SaveActivityLink />}
      </header>
      {devices.length === 0 && (
        <p class="empty">
          <code>av2mqtt add CONNECTION</code> finds out what is on a port, and adds it to the configuration.
        </p>
      )}
      <Columns devices={[...rooms, ...devices]} />
    </div>
  );
}
