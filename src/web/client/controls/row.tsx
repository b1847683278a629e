import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Entry, Section } from "../data/layout.js";
import { choicesOf, suitsSlider } from "../data/scale.js";
import { recordText, shownValue } from "../data/wording.js";
import { Icon } from "../parts/icon.js";
import { CommandForm } from "./form.js";
import { Choice, Field, Lookup, Press, Switch } from "./inputs.js";
import { Refusals } from "./refusal.js";
import { Readout, Slider } from "./slider.js";
import { Topics, useTopicsButton } from "./topics.js";
import { type ControlProps, useControl, useDormant, useValue } from "./use-control.js";

function Reading({ property }: ControlProps): JSX.Element {
  const value = useValue(property);
  const { type, state, needs } = property;
  return (
    <>
      {state && (type !== "json" || value === null) && (
        <span class={value === null ? "reading unknown" : "reading"}>{shownValue(property, value)}</span>
      )}
      {needs && (
        <span class="needs" title={`Setting it needs "${needs}: true" in this device's configuration.`}>
          <Icon name="lock" /> {needs}
        </span>
      )}
    </>
  );
}

function Input({ property, folded }: Entry): JSX.Element | null {
  const { type, settable, argument } = property;
  if (!settable) return argument ? <Lookup property={property} /> : <Reading property={property} />;
  if (type === "json") return argument ? <Lookup property={property} /> : null;
  if (type === "switch") return <Switch property={property} />;
  if (type === "action") return <Press property={property} />;
  const step = (suffix: string, icon: "minus" | "plus"): JSX.Element | undefined => {
    const action = folded.find(({ name }) => name.endsWith(suffix));
    return action && <Press property={action} icon={icon} />;
  };
  const isSlider = suitsSlider(property);
  const Main = isSlider ? Slider : choicesOf(property) ? Choice : Field;
  return (
    <>
      {argument && <Lookup property={property} />}
      {step("_down", "minus")}
      <Main property={property} />
      {step("_up", "plus")}
      {isSlider && <Readout property={property} />}
    </>
  );
}

function Row({ entry }: { entry: Entry }): JSX.Element {
  const { property, folded } = entry;
  const { value, activity, label } = useControl(property);
  const [topicsButton, areTopicsOpen] = useTopicsButton(label);
  const { type, settable, name, assumed } = property;
  const hasForm = settable && type === "json";
  const isDormant = useDormant(property);
  const isWide = settable && (type === "text" || suitsSlider(property) || folded.length > 0);
  return (
    <li class={`row ${activity.kind}${isWide ? " wide" : ""}${isDormant ? " dormant" : ""}`} data-property={name}>
      <div class="name" title={property.description}>
        <span>
          {property.label} {assumed && <small>assumed</small>}
        </span>
        <code>{name}</code>
      </div>
      <div class="input">
        <Input {...entry} />
      </div>
      {topicsButton}
      {hasForm && <CommandForm property={property} />}
      {type === "json" && !hasForm && value !== null && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
        <pre tabIndex={0}>{recordText(value)}</pre>
      )}
      <Refusals of={[property, ...folded]} />
      {areTopicsOpen && <Topics of={[property, ...folded]} />}
    </li>
  );
}

export function SectionCard({ title, entries, startsFolded }: Section & { startsFolded?: boolean }): JSX.Element {
  const [isOpen, setOpen] = useState(!startsFolded);
  return (
    <section class="card section" aria-label={title}>
      <h2>
        <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {title} <span class="caption">{entries.length}</span> <Icon name={isOpen ? "up" : "down"} />
        </button>
      </h2>
      {isOpen && (
        <ul>
          {entries.map((entry) => (
            <Row key={entry.property.name} entry={entry} />
          ))}
        </ul>
      )}
    </section>
  );
}
