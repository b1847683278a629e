import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { keyLabel } from "../data/wording.js";
import { Icon } from "../parts/icon.js";
import { HeldButton } from "./held-button.js";
import { Refusals } from "./refusal.js";
import { Topics, useTopicsButton } from "./topics.js";
import { useControl, useDormant } from "./use-control.js";

const ARROWS = ["up", "left", "right", "down"] as const;
const CORNERS = ["back", "home", "menu", "info"] as const;
const PICTURED = [...ARROWS, ...CORNERS];
const REPEATING = /^(up|down|left|right|volume_up|volume_down)$/;
const COLOURS = ["red", "green", "yellow", "blue"];
const DIGITS = [..."1234567890"];
const ARROW_KEYS: Readonly<Record<string, string>> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
};

export function Keys({ property, onPress }: { property: Property; onPress?: (key: string) => void }): JSX.Element {
  const { activity, isDisabled, label, set, repeat } = useControl(property);
  const isDormant = useDormant(property);
  const options = property.options ?? [];
  const press = (key: string): void => {
    onPress?.(key);
    set(key);
  };
  const held = (key: string, face: ComponentChildren): JSX.Element | false =>
    REPEATING.test(key) && (
      <HeldButton
        key={key}
        data-key={key}
        label={keyLabel(key)}
        send={() => {
          onPress?.(key);
          return repeat(key);
        }}
      >
        {face}
      </HeldButton>
    );
  const buttons = (keys: readonly string[]): JSX.Element[] =>
    keys
      .filter((key) => options.includes(key))
      .map((key) => {
        const icon = PICTURED.find((name) => name === key);
        const name = keyLabel(key);
        const face = icon ? <Icon name={icon} /> : !COLOURS.includes(key) && name;
        return (
          held(key, face) || (
            <button type="button" key={key} data-key={key} aria-label={name} title={name} onClick={() => press(key)}>
              {face}
            </button>
          )
        );
      });
  const steer = (event: KeyboardEvent): void => {
    const key = ARROW_KEYS[event.key];
    if (!key || event.altKey) return;
    event.preventDefault();
    // A held key would queue presses faster than a unit takes them.
    if (!event.repeat || activity.kind !== "waiting") press(key);
  };
  const hasPad = ARROWS.every((key) => options.includes(key));
  const onPad: readonly string[] = hasPad ? [...PICTURED, "ok"] : [];
  const others = options.filter((key) => ![...onPad, ...COLOURS, ...DIGITS].includes(key));
  const moreCount = others.length + buttons([...DIGITS, ...COLOURS]).length;
  const words = (key: string): JSX.Element =>
    held(key, keyLabel(key)) || (
      <button type="button" key={key} onClick={() => press(key)}>
        {keyLabel(key)}
      </button>
    );
  return (
    <fieldset class={isDormant ? "keys dormant" : "keys"} aria-label={label} disabled={isDisabled}>
      {hasPad && (
        <div class="pad">
          <fieldset class="ring" aria-label="Cursor; the arrow keys work here" onKeyDown={steer}>
            {buttons(["ok", ...ARROWS])}
          </fieldset>
          {buttons(CORNERS)}
        </div>
      )}
      {moreCount > 0 && (
        <details open={!hasPad}>
          <summary>{hasPad ? `${moreCount} more ${moreCount === 1 ? "key" : "keys"}` : "Keys"}</summary>
          <div class="colours">{buttons(COLOURS)}</div>
          <div class="digits">{buttons(DIGITS)}</div>
          <div class="chips">{others.map(words)}</div>
        </details>
      )}
    </fieldset>
  );
}

/** A remote control for each of a group's key lists. */
export function Remote({ pads }: { pads: readonly Property[] }): JSX.Element | null {
  const [chosen, choose] = useState<string>();
  const [lastKey, setLastKey] = useState<string>();
  const [topicsButton, areTopicsOpen] = useTopicsButton("the remote control");
  const pad = pads.find(({ name }) => name === chosen) ?? pads[0];
  if (!pad) return null;
  return (
    <section class="card panel remote" aria-label="Remote control">
      <header>
        <h2>Remote</h2>
        {pads.length > 1 && (
          <div class="segments">
            {pads.map(({ name, label }) => (
              <button type="button" key={name} aria-pressed={name === pad.name} onClick={() => choose(name)}>
                {label === "Key" ? "Main" : label.replace(/ key$/, "")}
              </button>
            ))}
          </div>
        )}
        {topicsButton}
      </header>
      <Keys property={pad} onPress={setLastKey} />
      <Refusals of={[pad]} />
      {areTopicsOpen && <Topics of={[pad]} payload={pad.options?.find((key) => key === lastKey)} />}
    </section>
  );
}
