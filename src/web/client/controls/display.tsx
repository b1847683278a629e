import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Group } from "../../../device/description/players.js";
import type { Value } from "../../../model/value.js";
import { clockOf, optionLabel, UNKNOWN } from "../data/wording.js";
import { useValue } from "./use-control.js";
import { useOptionNames } from "./use-option-names.js";

const PHASES: Readonly<Record<string, string>> = { warming: "Warming up", cooling: "Cooling down" };

export function joined(parts: readonly (Value | undefined)[]): string {
  return parts.filter((part) => typeof part === "string" && part !== "").join("  ·  ");
}

/** The browser fetches it from where the unit says, which may be out of its reach. */
export function Cover({ group }: { group: Group }): JSX.Element | null {
  const address = useValue(group.properties.get("image_url"));
  const isOff = useValue(group.properties.get("power")) === "OFF";
  const [broken, setBroken] = useState<string>();
  if (isOff || typeof address !== "string" || !/^https?:\/\//i.test(address) || address === broken) return null;
  return <img class="cover" src={address} alt="Cover" onError={() => setBroken(address)} />;
}

/** Like the unit's front panel: what is playing, or else the input. */
export function Display({ group }: { group: Group }): JSX.Element {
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
  const [disc, station, pictureMute] = [useSaid("disc"), useSaid("station"), useSaid("picture_mute")];
  const nameOf = useOptionNames(group.properties.get("active_source"));
  const input = activeSource === null ? null : nameOf(activeSource);
  const powerState = useSaid("power_state");
  const phase = typeof powerState === "string" ? (PHASES[powerState] ?? optionLabel(powerState)) : null;
  const passing = /warm|cool/i.test(String(powerState)) ? phase : null;
  const isOff = power === "OFF";
  const trackText = track ? `Track ${track}${tracks ? ` of ${tracks}` : ""}` : null;
  const standing = typeof playback === "string" ? optionLabel(playback) : null;
  const candidates = isOff
    ? [passing ?? "Standby"]
    : [passing, title, station, source, input, disc ? `Disc ${disc}` : null, trackText, standing, phase];
  const [headline = power === "ON" ? "On" : UNKNOWN, ...rest] = new Set(candidates.filter((part) => part !== null));
  const length =
    duration ?? (typeof elapsed === "number" && typeof remaining === "number" ? elapsed + remaining : null);
  const hasClock = !isOff && typeof elapsed === "number";
  const byline = isOff ? "" : joined([artist, album]);
  return (
    <div class={isOff ? "display off" : "display"}>
      <div>
        <strong title={String(headline)}>{String(headline)}</strong>
        {byline && <span title={byline}>{byline}</span>}
        {!isOff && (
          <small>
            {joined([...rest, soundMode === "Off" ? null : soundMode, pictureMute === "ON" ? "Picture muted" : null])}
          </small>
        )}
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
