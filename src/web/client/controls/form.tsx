import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { labelOf } from "../../../model/labels.js";
import { commandOf, type Draft, draftOf, type FormField, formOf, pairsIn } from "../data/form.js";
import { optionLabel } from "../data/wording.js";
import { IconButton } from "../parts/icon.js";
import { Field } from "./inputs.js";
import { type ControlProps, useControl, useDevice } from "./use-control.js";

type Option = readonly [value: string, label: string];

interface PartProps {
  field: FormField;
  texts: readonly string[];
  onChange: (texts: readonly string[]) => void;
}

interface PickerProps {
  label: string;
  options: readonly Option[];
  value: string;
  onPick: (value: string) => void;
}

const YES_OR_NO: readonly Option[] = [
  ["true", "Yes"],
  ["false", "No"],
];

function Picker({ label, options, value, onPick }: PickerProps): JSX.Element {
  return (
    <span class={value === "" ? "choice unknown" : "choice"}>
      <select aria-label={label} value={value} onChange={({ currentTarget }) => onPick(currentTarget.value)}>
        {[["", "Choose…"], ...options].map(([option, words]) => (
          <option key={option} value={option}>
            {words}
          </option>
        ))}
      </select>
    </span>
  );
}

function Several({ field, texts, onChange }: PartProps): JSX.Element {
  const flip = (option: string): void =>
    onChange(field.options.filter((other) => texts.includes(other) !== (other === option)));
  return (
    <div class="chips">
      {field.options.map((option) => (
        <button type="button" key={option} aria-pressed={texts.includes(option)} onClick={() => flip(option)}>
          {optionLabel(option)}
        </button>
      ))}
    </div>
  );
}

/** Other properties of the device, each with a value. There is always room for one more. */
function Settings({ texts, onChange }: PartProps): JSX.Element {
  const { properties, groups } = useDevice();
  const settings = properties.filter(
    ({ settable, state, needs, type, while_offline }) =>
      settable && state && !needs && !while_offline && type !== "json",
  );
  const names = settings.map(({ name, label, group }): Option => {
    const prefix = groups.find((candidate) => candidate.name === group)?.label;
    return [name, prefix ? `${prefix}: ${label}` : label];
  });
  const pairs = pairsIn(texts);
  const put = (at: number, name: string, value: string): void =>
    onChange(pairs.toSpliced(at, 1, ...(name ? [[name, value] as [string, string]] : [])).flat());
  return (
    <>
      {[...pairs, ["", ""] as const].map(([name, value], at) => {
        const {
          type,
          options = type === "switch" ? ["ON", "OFF"] : undefined,
          unit,
        } = settings.find((one) => one.name === name) ?? {};
        const [label, onPick] = [`Value ${at + 1}`, (next: string): void => put(at, name, next)];
        return (
          <div class="pair" key={at}>
            <Picker label={`Setting ${at + 1}`} options={names} value={name} onPick={(next) => put(at, next, "")} />
            {options && <Picker options={options.map((one) => [one, one])} {...{ label, value, onPick }} />}
            {name && !options && (
              <input
                aria-label={label}
                placeholder={unit}
                value={value}
                onInput={({ currentTarget }) => onPick(currentTarget.value)}
              />
            )}
            {name && <IconButton icon="close" label={`Remove setting ${at + 1}`} onClick={() => put(at, "", "")} />}
          </div>
        );
      })}
    </>
  );
}

function Single({ field: { key, kind, hint, options }, texts: [value = ""], onChange }: PartProps): JSX.Element {
  const [label, onPick] = [labelOf(key), (text: string): void => onChange([text])];
  const listed = kind === "boolean" ? YES_OR_NO : options.map((option): Option => [option, optionLabel(option)]);
  if (listed.length > 0) return <Picker options={listed} {...{ label, value, onPick }} />;
  return (
    <input
      aria-label={label}
      autocomplete="off"
      placeholder={hint && `e.g. ${hint}`}
      value={value}
      onInput={({ currentTarget }) => onPick(currentTarget.value)}
    />
  );
}

/** A command that takes JSON, with a field for each key. The daemon judges it, as it would over MQTT. */
export function CommandForm({ property }: ControlProps): JSX.Element {
  const { value, isDisabled, label, set } = useControl(property);
  const form = useMemo(() => formOf(property), [property]);
  const [draft, setDraft] = useState<Draft>({});
  const [isJson, setJson] = useState(form.length === 0);
  const said = JSON.stringify(value);
  useEffect(() => void (value !== null && setDraft(draftOf(form, value))), [said]);
  const command = commandOf(form, draft);
  const isEmpty = Object.keys(command).length === 0;
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    set(command);
  };
  const otherWay = form.length > 0 && (
    <button type="button" class="link" onClick={() => setJson(!isJson)}>
      {isJson ? "Use the form" : "Write JSON"}
    </button>
  );
  if (isJson) {
    return (
      <div class="command">
        <Field property={isEmpty ? property : { ...property, example: command }} />
        {otherWay}
      </div>
    );
  }
  return (
    <form class="command" aria-label={label} onSubmit={onSubmit}>
      {form.map((field) => {
        const Part = field.kind === "settings" ? Settings : field.kind === "several" ? Several : Single;
        const onChange = (texts: readonly string[]): void => setDraft({ ...draft, [field.key]: texts });
        return (
          <fieldset key={field.key} data-kind={field.kind} disabled={isDisabled}>
            <legend class="caption">{labelOf(field.key)}</legend>
            <Part field={field} texts={draft[field.key] ?? []} onChange={onChange} />
          </fieldset>
        );
      })}
      <div class="buttons">
        {otherWay}
        <button type="submit" class="button" aria-label={`Send ${label}`} disabled={isDisabled || isEmpty}>
          Send
        </button>
      </div>
    </form>
  );
}
