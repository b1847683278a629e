import type { JSX } from "preact";
import type { Group, Role } from "../../../device/description/players.js";
import type { Value } from "../../../model/value.js";
import { playerPart, playerParts, SELECTORS, TRANSPORT } from "../data/layout.js";
import { hrefOf, route } from "../data/route.js";
import { clockOf, optionLabel, UNKNOWN } from "../data/wording.js";
import { Icon } from "../parts/icon.js";
import { Choice, Lamp, Press } from "./inputs.js";
import { Refusals } from "./refusal.js";
import { Readout, Slider } from "./slider.js";
import { Topics, useTopicsButton } from "./topics.js";
import { useDevice, useDormant, useValue } from "./use-control.js";
import { useOptionNames } from "./use-option-names.js";

const LIT_BY: Readonly<Record<string, string>> = { play: "playing", pause: "paused", record: "recording" };

interface GroupProps {
  group: Group;
}

function joined(parts: readonly (Value | undefined)[]): string {
  return parts.filter((part) => typeof part === "string" && part !== "").join("  ·  ");
}

/** Like the unit's front panel: what is playing, or else the input. */
function Display({ group }: GroupProps): JSX.Element {
  const useSaid = (name: string): Value => useValue(group.properties.get(name));
  const [power, playback, title] = [useSaid("power"), useSaid("playback"), useSaid("title")];
  const [source, activeSource, soundMode] = [useSaid("source"), useSaid("active_source"), useSaid("sound_mode")];
  const [artist, album, track, tracks] = [
    useSaid("artist"),
    useSaid("album"),
    useSaid("track"),
    useSaid("track_count"),
  ];
  const [elapsed, duration, remaining] = [useSaid("elapsed"), useSaid("duration"), useSaid("remaining")];
  const disc = useSaid("disc");
  const nameOf = useOptionNames(group.properties.get("active_source"));
  const input = activeSource === null ? null : nameOf(activeSource);
  const powerState = useSaid("power_state");
  const passing = /warm|cool/i.test(String(powerState)) ? optionLabel(String(powerState)) : null;
  const isOff = power === "OFF";
  const trackText = track ? `Track ${track}${tracks ? ` of ${tracks}` : ""}` : null;
  const standing = typeof playback === "string" ? optionLabel(playback) : null;
  const candidates = isOff
    ? [passing ?? "Standby"]
    : [passing, title, source, input, disc ? `Disc ${disc}` : null, trackText, standing];
  const [headline = power === "ON" ? "On" : UNKNOWN, ...rest] = candidates.filter((part) => part !== null);
  const length =
    duration ?? (typeof elapsed === "number" && typeof remaining === "number" ? elapsed + remaining : null);
  const hasClock = !isOff && typeof elapsed === "number";
  const byline = isOff ? "" : joined([artist, album]);
  return (
    <div class={isOff ? "display off" : "display"}>
      <div>
        <strong title={String(headline)}>{String(headline)}</strong>
        {byline && <span title={byline}>{byline}</span>}
        {!isOff && <small>{joined([...rest, soundMode === "Off" ? null : soundMode])}</small>}
      </div>
      {hasClock && (
        <time>
          {clockOf(elapsed)}
          {typeof duration === "number" && <small> / {clockOf(duration)}</small>}
        </time>
      )}
      {hasClock && typeof length === "number" && length > 0 && <i style={{ "--to": Math.min(1, elapsed / length) }} />}
    </div>
  );
}

function Volume({
  group,
  hasSteps,
  hasCaption,
}: GroupProps & { hasSteps?: boolean; hasCaption?: boolean }): JSX.Element | null {
  const [volume, mute, down, up] = (["volume", "mute", "volume_down", "volume_up"] as const).map((name) =>
    playerPart(group, name),
  );
  const isDormant = useDormant(volume ?? mute ?? up);
  const isStepped = (hasSteps || !volume) && (down ?? up) !== undefined;
  if (!volume && !mute && !isStepped) return null;
  return (
    <div class={`volume${isStepped && !volume ? " stepped" : ""}${isDormant ? " dormant" : ""}`}>
      {volume && hasCaption && <span class="caption">Volume</span>}
      {mute ? <Lamp property={mute} icons={["speaker", "muted"]} /> : volume && <Icon name="speaker" />}
      {isStepped && down && <Press property={down} icon="minus" />}
      {volume ? <Slider property={volume} /> : <span class="caption">{isStepped ? "Volume" : "Mute"}</span>}
      {isStepped && up && <Press property={up} icon="plus" />}
      {volume && <Readout property={volume} />}
    </div>
  );
}

function Transport({ group, isCompact }: GroupProps & { isCompact: boolean }): JSX.Element | null {
  const playback = useValue(group.properties.get("playback"));
  const names = TRANSPORT.filter((name) => !(isCompact && ["rewind", "fast_forward", "record"].includes(name)));
  const buttons = names.flatMap((name) => {
    const property = playerPart(group, name);
    return property ? [<Press key={name} property={property} icon={name} isLit={LIT_BY[name] === playback} />] : [];
  });
  return buttons.length > 0 ? <div class="transport">{buttons}</div> : null;
}

/** Power, input, volume and transport, from the vocabulary that every model shares. */
export function Player({ group, isCompact = false }: GroupProps & { isCompact?: boolean }): JSX.Element {
  const power = playerPart(group, "power");
  const selectors = SELECTORS.flatMap((name) =>
    isCompact && name === "sound_mode" ? [] : (playerPart(group, name) ?? []),
  );
  const isDormant = useDormant(selectors[0] ?? playerPart(group, "play"));
  const refusals = (names: readonly Role[]): JSX.Element => (
    <Refusals of={names.map((name) => playerPart(group, name))} />
  );
  return (
    <div class="player">
      <div class="fascia">
        <Display group={group} />
        {power && <Lamp property={power} icons={["power", "power"]} />}
      </div>
      <div class="knobs">
        {refusals(["power"])}
        <Volume group={group} hasSteps={!isCompact} hasCaption />
        {refusals(["volume", "mute", "volume_down", "volume_up"])}
        <div class={isDormant ? "deck dormant" : "deck"}>
          {selectors.map((property) => (
            <div class="selector" key={property.name}>
              {!isCompact && <span class="caption">{property.label}</span>}
              <Choice property={property} />
            </div>
          ))}
          <Transport group={group} isCompact={isCompact} />
        </div>
        {refusals([...SELECTORS, ...TRANSPORT])}
      </div>
    </div>
  );
}

export function PlayerCard({ group }: GroupProps): JSX.Element {
  const [topicsButton, areTopicsOpen] = useTopicsButton("the player");
  return (
    <section class="card panel" aria-label="Player">
      <header>
        <h2>{group.name ? group.label : "Player"}</h2>
        {topicsButton}
      </header>
      <Player group={group} />
      {areTopicsOpen && <Topics of={playerParts(group)} />}
    </section>
  );
}

function ZoneStrip({ group }: GroupProps): JSX.Element {
  const { id } = useDevice();
  const name = useValue(group.properties.get("name"));
  const playback = useValue(group.properties.get("playback"));
  const parts = (["power", "volume", "mute"] as const).map((part) => playerPart(group, part));
  const [power, volume] = parts;
  const isNamed = typeof name === "string" && name.replace(/\W/g, "").toLowerCase() !== group.name;
  return (
    <li>
      <a href={hrefOf({ device: id, group: group.name, hasMonitor: route.value.hasMonitor })} title={group.label}>
        {isNamed ? name : group.label}
      </a>
      {volume ? <Volume group={group} /> : <span class="caption">{playback && optionLabel(String(playback))}</span>}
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
