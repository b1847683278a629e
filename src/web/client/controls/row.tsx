import type { JSX } from "preact";
import type { Entry, Section } from "../data/layout.js";
import { choicesOf, suitsSlider } from "../data/scale.js";
import { shownValue } from "../data/wording.js";
import { Icon } from "../parts/icon.js";
import { Choice, Field, Lookup, Press, Switch } from "./inputs.js";
import { Refusals } from "./refusal.js";
import { Readout, Slider } from "./slider.js";
import { Topics, useTopicsButton } from "./topics.js";
import { type ControlProps, useControl, useValue } from "./use-control.js";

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

function Input({ property, folded }: Entry): JSX.Element {
  const { type, settable, argument } = property;
  if (!settable) return argument ? <Lookup property={property} /> : <Reading property={property} />;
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
  const isWide = settable && (type === "json" || type === "text" || suitsSlider(property) || folded.length > 0);
  return (
    <li class={`row ${activity.kind}${isWide ? " wide" : ""}`} data-property={name}>
      <div class="name" title={property.description}>
        <span>
          {property.label} {assumed && <small>assumed</small>}
        </span>
        <code>{name}</code>
      </div>
      <div class="input" data-type={type}>
        <Input {...entry} />
      </div>
      {topicsButton}
      {type === "json" && value !== null && <pre>{prettyJson(value)}</pre>}
      <Refusals of={[property, ...folded]} />
      {areTopicsOpen && <Topics of={[property, ...folded]} />}
    </li>
  );
}

function prettyJson(value: unknown): string {
  const short = JSON.stringify(value);
  return short.length <= 60 ? short : JSON.stringify(value, null, 2);
}

export function SectionCard({ title, entries }: Section): JSX.Element {
  return (
    <section class="card section" aria-label={title}>
      <h2>{title}</h2>
      <ul>
        {entries.map((entry) => (
          <Row key={entry.property.name} entry={entry} />
        ))}
      </ul>
    </section>
  );
}
