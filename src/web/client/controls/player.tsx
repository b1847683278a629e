import type { JSX } from "preact";
import type { Group, Role } from "../../../device/description/players.js";
import { pictureMuteOf, playerPart, playerParts, SELECTORS, TRANSPORT } from "../data/layout.js";
import { Cover, Display } from "./display.js";
import { Choice, Lamp, Press } from "./inputs.js";
import { Refusals } from "./refusal.js";
import { Topics, useTopicsButton } from "./topics.js";
import { useDormant, useValue } from "./use-control.js";
import { Volume } from "./volume.js";

const LIT_BY: Readonly<Record<string, string>> = { play: "playing", pause: "paused", record: "recording" };

interface GroupProps {
  group: Group;
}

export function Transport({ group, isCompact }: GroupProps & { isCompact: boolean }): JSX.Element | null {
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
  const pictureMute = pictureMuteOf(group);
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
        <Cover group={group} />
        <Display group={group} />
        {pictureMute && <Lamp property={pictureMute} icons={["screen", "shutter"]} />}
        {power && <Lamp property={power} icons={["power", "power"]} />}
      </div>
      <div class="knobs">
        <Refusals of={[power, pictureMute]} />
        <Volume group={group} isLarge={!isCompact} />
        {refusals(["volume", "mute", "volume_down", "volume_up"])}
        <div class={isDormant ? "deck dormant" : "deck"}>
          {selectors.map((property) => (
            <div class="selector" key={property.name}>
              <span class="caption">{property.label}</span>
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
