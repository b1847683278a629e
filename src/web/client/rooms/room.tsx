import type { ComponentChildren, JSX } from "preact";
import { OFF, OTHER } from "../../../rooms/settings.js";
import { Cover, joined } from "../controls/display.js";
import { Transport } from "../controls/player.js";
import { Refusals } from "../controls/refusal.js";
import { Keys } from "../controls/remote.js";
import { DeviceContext, useDevice, useValue } from "../controls/use-control.js";
import { Volume } from "../controls/volume.js";
import { useCell } from "../data/cell.js";
import { bridge, type Device, valueCell } from "../data/rack.js";
import { hrefOf } from "../data/route.js";
import { optionLabel, UNKNOWN } from "../data/wording.js";
import { Icon } from "../parts/icon.js";
import { Activities } from "./activities.js";
import { type RoomState, useRoom } from "./use-room.js";

interface StateProps {
  state: RoomState;
}

function linesOf({ shown, starting, waiting }: RoomState): [headline: string, note: string] {
  if (starting) return [starting === OFF ? "Switching off…" : `Starting ${starting}…`, waiting ?? ""];
  if (shown === OTHER) return ["On", "The units are not set as in any activity."];
  return [shown ?? UNKNOWN, shown === OFF ? "Choose an activity." : ""];
}

/** What the room waits for, or else what is playing. */
function NowPlaying({ state, children }: StateProps & { children?: ComponentChildren }): JSX.Element {
  const { group, starting, isIdle, controls } = state;
  const useSaid = (name: string): string | null => useValue(group.properties.get(name))?.toString() ?? null;
  const [title, artist, album, playback] = [useSaid("title"), useSaid("artist"), useSaid("album"), useSaid("playback")];
  const [headline, note] = linesOf(state);
  const byline = starting ? "" : joined([artist, album]);
  return (
    <div class={starting ? "fascia busy" : "fascia"}>
      <Cover group={group} />
      <div class={isIdle ? "display off" : "display"}>
        <div>
          <strong>{(!starting && title) || headline}</strong>
          {byline && <span>{byline}</span>}
          <small role="status">{note || joined([controls?.label, playback && optionLabel(playback)])}</small>
        </div>
      </div>
      {children}
    </div>
  );
}

/** The number on the member's own display says more than a level does. */
function MemberVolume({ state: { volume, group } }: StateProps): JSX.Element {
  const own = volume?.group.readings.volume;
  const number = useCell(valueCell(volume?.device.id ?? "", own?.name ?? ""));
  const level = useValue(group.readings.volume_level);
  const share = typeof level === "number" ? Math.round(level * 100) : null;
  const unit = number === null ? share !== null && "%" : own?.unit;
  return (
    <span class="readout">
      <b>{String(number ?? share ?? UNKNOWN)}</b>
      {unit && <span>{unit}</span>}
    </span>
  );
}

function Controls({ state, isCompact = false }: StateProps & { isCompact?: boolean }): JSX.Element {
  const { group, isIdle } = state;
  const [pad] = group.keypads;
  return (
    <fieldset class="room-controls" aria-label="Controls" disabled={isIdle}>
      <Volume group={group} isLarge={!isCompact} readout={<MemberVolume state={state} />} />
      <Transport group={group} isCompact={isCompact} />
      {pad && !isCompact && <Keys property={pad} />}
      <div class="toasts">
        <Refusals of={[...Object.values(group.controls), pad]} />
      </div>
    </fieldset>
  );
}

function Card(): JSX.Element {
  const { id, name, area } = useDevice();
  const state = useRoom();
  return (
    <article class="card device-card" aria-label={name}>
      <header>
        <span class="badge">
          <Icon name="room" />
        </span>
        <div>
          <h2>
            <a href={hrefOf({ device: id })}>{name}</a>
          </h2>
          <p>{joined(["Room", area])}</p>
        </div>
        <Icon name="right" />
      </header>
      <Activities state={state} />
      {(!state.isIdle || state.starting) && <NowPlaying state={state} />}
      {!state.isIdle && <Controls state={state} isCompact />}
    </article>
  );
}

function Page(): JSX.Element {
  const { id, name } = useDevice();
  const state = useRoom();
  const mayEdit = useCell(bridge)?.files?.edit;
  return (
    <div class="page room">
      <header class="page-header">
        <h1>{name}</h1>
      </header>
      <Activities state={state} />
      <NowPlaying state={state}>
        {mayEdit && (
          <a
            class="icon-button edit"
            href={hrefOf({ page: "settings", device: id })}
            aria-label="Edit the activities"
            title="Edit the activities"
          >
            <Icon name="pencil" />
          </a>
        )}
      </NowPlaying>
      <Controls state={state} />
    </div>
  );
}

export function RoomCard({ room }: { room: Device }): JSX.Element {
  return (
    <DeviceContext.Provider value={room}>
      <Card />
    </DeviceContext.Provider>
  );
}

export function RoomPage({ room }: { room: Device }): JSX.Element {
  return (
    <DeviceContext.Provider value={room}>
      <Page />
    </DeviceContext.Provider>
  );
}
