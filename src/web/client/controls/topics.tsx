import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { Topics as TopicNames } from "../../../mqtt/topics.js";
import { publishLine } from "../../shell.js";
import { useCell } from "../data/cell.js";
import { bridge } from "../data/rack.js";
import { examplePayload } from "../data/wording.js";
import { Icon, IconButton } from "../parts/icon.js";
import { type ControlProps, useControl, useDevice } from "./use-control.js";

function Copyable({ label, text }: { label: string; text: string }): JSX.Element {
  const code = useRef<HTMLElement>(null);
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), 1500);
    return () => clearTimeout(timer);
  }, [isCopied]);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // Over plain HTTP from another machine there is no clipboard API.
      if (code.current) getSelection()?.selectAllChildren(code.current);
      setCopied(document.execCommand("copy"));
    }
  };
  return (
    <div class="copyable">
      <span>{label}</span>
      <code ref={code}>{text}</code>
      <IconButton icon={isCopied ? "check" : "copy"} label={isCopied ? "Copied" : `Copy ${text}`} onClick={copy} />
    </div>
  );
}

function factsOf({ description, type, min, max, step, unit, values, limit, max_length, assumed }: Property): string {
  const hasRange = type === "number" && min !== undefined && max !== undefined && !values;
  return [
    description,
    hasRange && `${min} to ${max}${unit ? ` ${unit}` : ""}${step && step !== 1 ? `, in steps of ${step}` : ""}.`,
    limit !== undefined && `max_volume allows ${limit}.`,
    max_length && `Up to ${max_length} characters.`,
    assumed && "The unit cannot be asked, so this is the last value that it acknowledged.",
  ]
    .filter(Boolean)
    .join(" ");
}

function PropertyTopics({ property, payload }: ControlProps & { payload: string | undefined }): JSX.Element {
  const { id } = useDevice();
  const { value, isDisabled, get } = useControl(property);
  const { base_topic = "", mosquitto_options = "" } = useCell(bridge)?.mqtt ?? {};
  const topics = new TopicNames(base_topic);
  const { name, state, settable, needs, gettable, argument } = property;
  const isWritable = settable || needs !== undefined;
  const setTopic = topics.request(id, "set", name);
  const getLine = publishLine(
    mosquitto_options,
    topics.request(id, "get", name),
    argument ? `${argument.min ?? 1}` : "",
  );
  const facts = factsOf(property);
  return (
    <>
      {facts && <p>{facts}</p>}
      {state && <Copyable label="State" text={topics.of(id, name)} />}
      {isWritable && <Copyable label="Set" text={setTopic} />}
      {isWritable && (
        <Copyable
          label="Shell"
          text={publishLine(mosquitto_options, setTopic, payload ?? examplePayload(property, value))}
        />
      )}
      {state && (argument || !isWritable) && <Copyable label="Ask" text={getLine} />}
      {gettable && !argument && (
        <button type="button" class="link" disabled={isDisabled} onClick={() => get()}>
          <Icon name="refresh" /> Read it again
        </button>
      )}
    </>
  );
}

/** The topics of a control's properties, one at a time, and a command line for each. */
export function Topics({ of, payload }: { of: readonly Property[]; payload?: string | undefined }): JSX.Element {
  const [chosen, choose] = useState<string>();
  const shown = of.find(({ name }) => name === chosen) ?? of[0];
  return (
    <div class="topics">
      {of.length > 1 && (
        <div class="chips">
          {of.map(({ name }) => (
            <button type="button" key={name} aria-pressed={name === shown?.name} onClick={() => choose(name)}>
              {name}
            </button>
          ))}
        </div>
      )}
      {shown && <PropertyTopics key={shown.name} property={shown} payload={payload} />}
    </div>
  );
}

/** The button that opens a control's topics, and whether they are open. */
export function useTopicsButton(label: string): [button: JSX.Element, isOpen: boolean] {
  const [isOpen, setOpen] = useState(false);
  const props = { label: `Topics of ${label}`, expanded: isOpen, onClick: (): void => setOpen(!isOpen) };
  return [<IconButton key="topics" icon="code" class="quiet" {...props} />, isOpen];
}
