import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { formatValue } from "../../../model/value.js";
import { choicesOf } from "../data/scale.js";
import { UNKNOWN } from "../data/wording.js";
import { Icon, IconButton, type IconName } from "../parts/icon.js";
import { HeldButton } from "./held-button.js";
import { type ControlProps, useControl } from "./use-control.js";
import { useOptionNames } from "./use-option-names.js";

/** A switch whose position is unknown gets a button for each, since drawing either would be a guess. */
export function Switch({ property }: ControlProps): JSX.Element {
  const { value, isDisabled, label, set } = useControl(property);
  if (value === null) {
    return (
      <fieldset class="segments" aria-label={label} disabled={isDisabled}>
        <button type="button" onClick={() => set("OFF")}>
          Off
        </button>
        <button type="button" onClick={() => set("ON")}>
          On
        </button>
      </fieldset>
    );
  }
  const isOn = value === "ON";
  const flip = (): void => set(isOn ? "OFF" : "ON");
  return (
    <button
      type="button"
      role="switch"
      class="switch"
      aria-label={label}
      aria-checked={isOn}
      disabled={isDisabled}
      onClick={flip}
    />
  );
}

/** A switch as a lit button. While its position is unknown, a press switches it on. */
export function Lamp({
  property,
  icons,
}: ControlProps & { icons: readonly [off: IconName, on: IconName] }): JSX.Element {
  const { value, activity, isDisabled, label, set } = useControl(property);
  const isOn = value === "ON";
  return (
    <IconButton
      icon={icons[isOn ? 1 : 0]}
      class={`lamp ${icons[1]} ${activity.kind}`}
      label={label}
      pressed={value === null ? undefined : isOn}
      disabled={isDisabled}
      onClick={() => set(isOn ? "OFF" : "ON")}
    />
  );
}

/** On a closed list, an arrow key would send each option that it passes. */
function openOnArrow(event: KeyboardEvent & { currentTarget: HTMLSelectElement }): void {
  if (!/^(Arrow|Page|Home|End)/.test(event.key) || event.altKey || !("showPicker" in HTMLSelectElement.prototype))
    return;
  event.preventDefault();
  event.currentTarget.showPicker();
}

/** A select, a key list, or a number with few settings. */
export function Choice({ property }: ControlProps): JSX.Element {
  const { value, isDisabled, label, set } = useControl(property);
  const nameOf = useOptionNames(property);
  const choices = choicesOf(property) ?? [];
  const said = value === null ? "" : formatValue(value);
  const choose = (select: HTMLSelectElement): void => {
    set(select.value);
    select.value = said;
  };
  return (
    <span class={said === "" ? "choice unknown" : "choice"}>
      <select
        aria-label={label}
        value={said}
        disabled={isDisabled}
        onChange={(event) => choose(event.currentTarget)}
        onKeyDown={openOnArrow}
      >
        {!choices.some((choice) => String(choice) === said) && (
          <option value={said} disabled>
            {property.state ? nameOf(value) : "Choose…"}
          </option>
        )}
        {choices.map((choice) => (
          <option key={choice} value={choice} disabled={property.report_only?.includes(String(choice))}>
            {nameOf(choice)}
          </option>
        ))}
      </select>
    </span>
  );
}

export function Press({ property, icon, isLit }: ControlProps & { icon?: IconName; isLit?: boolean }): JSX.Element {
  const { isDisabled, label, set, repeat } = useControl(property);
  if (icon === "minus" || icon === "plus") {
    return (
      <HeldButton class={`icon-button ${icon}`} label={label} disabled={isDisabled} send={() => repeat("PRESS")}>
        <Icon name={icon} />
      </HeldButton>
    );
  }
  const press = { disabled: isDisabled, onClick: (): void => set("PRESS") };
  if (icon) return <IconButton icon={icon} class={`${icon}${isLit ? " lit" : ""}`} label={label} {...press} />;
  return (
    <button type="button" class={property.needs ? "button danger" : "button"} aria-label={`Send ${label}`} {...press}>
      Send
    </button>
  );
}

function rangeHint({ min, max }: { readonly min?: number | undefined; readonly max?: number | undefined }): string {
  return min === undefined || max === undefined ? "" : `${min} to ${max}`;
}

/** Text, JSON or a number to type. The daemon judges it, so that the reason for a refusal is the same as over MQTT. */
export function Field({ property }: ControlProps): JSX.Element {
  const { value, isDisabled, label, set } = useControl(property);
  const [typed, setTyped] = useState<string>();
  const { type, secret, example, state, unit } = property;
  const isJson = type === "json";
  const said = isJson ? formatValue(example ?? {}) : value === null ? "" : formatValue(value);
  const shared = {
    "aria-label": label,
    spellcheck: false,
    disabled: isDisabled,
    value: typed ?? said,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }): void => setTyped(currentTarget.value),
    onKeyDown: ({ key }: KeyboardEvent): unknown => key === "Escape" && setTyped(undefined),
  };
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    set(typed ?? said);
    if (secret || (state && !isJson)) setTyped(undefined);
  };
  const verb = state && !isJson ? "Set" : "Send";
  const hint = rangeHint(property) || (state ? UNKNOWN : example === undefined || secret ? "" : formatValue(example));
  return (
    <form class={`field${typed === undefined ? "" : " edited"}`} onSubmit={onSubmit}>
      {isJson && <textarea rows={Math.ceil(said.length / 30) + 1} {...shared} />}
      {!isJson && secret && <input type="password" autocomplete="new-password" {...shared} />}
      {!isJson && !secret && <input type="text" autocomplete="off" placeholder={hint} {...shared} />}
      {unit && <span class="unit">{unit}</span>}
      <button
        type="submit"
        class="button"
        aria-label={`${verb} ${label}`}
        disabled={isDisabled || (typed ?? said) === ""}
      >
        {verb}
      </button>
    </form>
  );
}

/** For a query that takes an argument. */
export function Lookup({ property }: ControlProps): JSX.Element {
  const { isDisabled, label, get } = useControl(property);
  const [typed, setTyped] = useState("");
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    get(typed);
  };
  return (
    <form class="field" onSubmit={onSubmit}>
      <input
        aria-label={`${label} to look up`}
        placeholder={rangeHint(property.argument ?? {})}
        disabled={isDisabled}
        value={typed}
        onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      />
      <button type="submit" class="button" aria-label={`Get ${label}`} disabled={isDisabled || typed === ""}>
        Get
      </button>
    </form>
  );
}
