import type { ComponentChildren, JSX } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import type { VolumeRange } from "../../../config/device.js";
import type { Paste } from "../../../config/editing/refusal.js";
import { tidyNumber, type Value } from "../../../model/value.js";
import { Icon } from "../parts/icon.js";
import { inFormWords, LIMIT } from "./form-words.js";
import { ask, Refused, type Task, useTask } from "./requests.js";

interface PageProps {
  title: string;
  lead: ComponentChildren;
  children?: ComponentChildren;
}

export function SetupPage({ title, lead, children }: PageProps): JSX.Element {
  return (
    <div class="page setup">
      <header class="page-header">
        <div>
          <h1>{title}</h1>
          <p>{lead}</p>
        </div>
      </header>
      {children}
    </div>
  );
}

interface FormProps {
  title: string;
  onSubmit(): void;
  children: ComponentChildren;
}

export function FormCard({ title, onSubmit, children }: FormProps): JSX.Element {
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit();
  };
  return (
    <form class="card panel" aria-label={title} onSubmit={submit}>
      <h2>{title}</h2>
      {children}
    </form>
  );
}

export interface EntryProps {
  label: string;
  help?: string | undefined;
  value: string;
  onValue(value: string): void;
  required?: boolean;
  disabled?: boolean;
}

interface LabelledProps extends Pick<EntryProps, "label" | "help"> {
  children(links: { id: string; "aria-describedby": string | undefined }): JSX.Element;
}

function Labelled({ label, help, children }: LabelledProps): JSX.Element {
  const id = useId();
  return (
    <div class="entry">
      <label for={id}>{label}</label>
      {children({ id, "aria-describedby": help && `${id}-help` })}
      {help && (
        <p class="caption" id={`${id}-help`}>
          {help}
        </p>
      )}
    </div>
  );
}

interface TextProps extends EntryProps {
  placeholder?: string | undefined;
  isSecret?: boolean | undefined;
}

export function Text({ label, help, onValue, isSecret, ...rest }: TextProps): JSX.Element {
  const kind = isSecret ? ({ type: "password", autocomplete: "new-password" } as const) : { autocomplete: "off" };
  return (
    <Labelled label={label} help={help}>
      {(links) => (
        <input
          spellcheck={false}
          onInput={({ currentTarget }) => onValue(currentTarget.value)}
          {...kind}
          {...links}
          {...rest}
        />
      )}
    </Labelled>
  );
}

export interface ChoiceProps extends EntryProps {
  choices: readonly { readonly id: string; readonly label: string }[];
}

export function Choice({ label, help, onValue, choices, ...rest }: ChoiceProps): JSX.Element {
  return (
    <Labelled label={label} help={help}>
      {(links) => (
        <span class="choice">
          <select onChange={({ currentTarget }) => onValue(currentTarget.value)} {...links} {...rest}>
            {choices.map((choice) => (
              <option key={choice.id} value={choice.id}>
                {choice.label}
              </option>
            ))}
          </select>
        </span>
      )}
    </Labelled>
  );
}

interface TickProps {
  checked: boolean;
  onValue(checked: boolean): void;
  disabled?: boolean;
  children: ComponentChildren;
}

export function Tick({ onValue, children, ...rest }: TickProps): JSX.Element {
  return (
    <label class="tick">
      <input type="checkbox" onChange={({ currentTarget }) => onValue(currentTarget.checked)} {...rest} />
      <span>{children}</span>
    </label>
  );
}

interface SecretProps extends Omit<EntryProps, "value" | "onValue"> {
  isStored: boolean;
  /** Undefined keeps the stored one, and empty removes it. */
  value: string | undefined;
  onValue(value: string | undefined): void;
}

/** A password, which the page is never told. */
export function StoredSecret({ isStored, value, onValue, ...entry }: SecretProps): JSX.Element {
  const help = isStored ? "One is stored. For a new address, type it again." : "It is kept in secrets.yaml.";
  return (
    <div>
      <Text
        isSecret
        help={help}
        placeholder={isStored && value === undefined ? "Unchanged" : undefined}
        value={value ?? ""}
        onValue={(typed) => onValue(typed || undefined)}
        {...entry}
      />
      {isStored && !entry.disabled && (
        <Tick checked={value === ""} onValue={(isRemoved) => onValue(isRemoved ? "" : undefined)}>
          Use none
        </Tick>
      )}
    </div>
  );
}

/** Undefined for an empty field. A slip must not pass for "no limit", so anything else throws `Refused`. */
export function numberIn(label: string, typed: string): number | undefined {
  const text = typed.trim().replace("−", "-").replace(",", ".");
  if (text === "") return undefined;
  if (/^-?\d+(\.\d+)?$/.test(text)) return Number(text);
  throw new Refused(`${label} is not a number.`);
}

interface LimitProps extends Pick<TextProps, "value" | "onValue"> {
  range: VolumeRange;
  /** The unit's volume now. */
  present: Value | undefined;
}

export function Limit({ range: { min, max, unit, db_offset }, present, ...rest }: LimitProps): JSX.Element {
  const shown = (volume: number): string =>
    `${volume}${unit ? ` ${unit}` : ""}${db_offset === undefined ? "" : ` (${tidyNumber(volume + db_offset)} dB)`}`;
  const typed = Number.parseFloat(rest.value.replace(",", "."));
  const help = [
    typeof present === "number" && `The volume is now ${shown(present)}.`,
    `It runs from ${shown(min)} to ${shown(max)}.`,
    db_offset !== undefined && typed >= min && typed <= max && `Your limit is ${shown(typed)}.`,
    "The limit holds for every zone. Start low.",
  ];
  return <Text label={LIMIT} placeholder="No limit" help={help.filter(Boolean).join(" ")} {...rest} />;
}

export function ReloadButton({ task }: { task: Task }): JSX.Element {
  const [isDone, setDone] = useState(false);
  const reload = (): void =>
    task.run(async () => {
      setDone(false);
      await ask("reload", {});
      setDone(true);
    });
  return (
    <>
      <button type="button" class="button" onClick={reload}>
        <Icon name="refresh" /> Reload the files
      </button>
      <output class="caption">{isDone && "Reloaded."}</output>
    </>
  );
}

function ByHand({ changes }: { changes: readonly Paste[] }): JSX.Element {
  const task = useTask();
  return (
    <>
      {changes.map(({ file, yaml, remove }) => (
        <div key={file} class="entry">
          <strong>{file}</strong>
          {remove.map((key) => (
            <p key={key}>Delete {key ? <code>{key}</code> : "this file"}.</p>
          ))}
          {yaml && <p>Merge these lines with those that are there:</p>}
          {yaml && <pre>{yaml}</pre>}
          {file.endsWith("secrets.yaml") && <p>Let only the daemon's user read this file (mode 600).</p>}
        </div>
      ))}
      <div class="actions">
        <ReloadButton task={task} />
      </div>
      <Outcome of={task} />
    </>
  );
}

/** Why a task came to nothing. */
export function Outcome({ of: { refusal } }: { of: Task }): JSX.Element | null {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), [refusal]);
  if (!refusal) return null;
  return (
    <>
      <div ref={box} class="refusal" role="alert">
        <Icon name="alert" />
        <span>{inFormWords(refusal.message)}</span>
      </div>
      {refusal.paste.length > 0 && <ByHand changes={refusal.paste} />}
    </>
  );
}
