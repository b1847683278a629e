import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { splitKey, withKey } from "../../../config/esphome-key.js";
import { labelOf } from "../../../model/labels.js";
import type { ModelChoice } from "../../setup/api.js";
import { hrefOf } from "../data/route.js";
import { Choice, type EntryProps, FormCard, LIMIT, Limit, numberIn, Outcome, Text } from "./parts.js";
import type { Place } from "./places.js";
import { ask, useTask } from "./requests.js";

/** What a probe has found; or, with no models, what the person has typed. */
export interface Unit extends Place {
  readonly models: readonly string[];
  readonly decided: boolean;
  readonly baud: number | undefined;
  /** An ESPHome device's encryption key. The daemon never sends it back. */
  readonly key?: string;
}

function adviceOn({ models, decided }: Unit): string {
  if (models.length === 0) return "Take it from the unit's label. The wrong model could be very loud.";
  if (models.length === 1) return "The unit answered as this one.";
  const danger = decided ? "" : " Their volume scales differ, and the wrong one could be very loud.";
  return `Several models answer alike; choose the one on the unit's label.${danger}`;
}

/** Left empty, it is left out of the file. */
function Option({ option, ...entry }: EntryProps & { option: ModelChoice["options"][string] }): JSX.Element {
  const help = option.description.replaceAll("`", "");
  const usual = option.secret ? undefined : option.default?.toString();
  const choices = option.choices ?? (option.type === "boolean" ? ["true", "false"] : undefined);
  if (!choices) return <Text help={help} placeholder={usual} isSecret={option.secret} {...entry} />;
  const unset = { id: "", label: usual ? `The default (${usual})` : "Not set" };
  return <Choice help={help} choices={[unset, ...choices.map((id) => ({ id, label: id }))]} {...entry} />;
}

interface NewDeviceProps {
  unit: Unit;
  all: readonly ModelChoice[];
  onBack(): void;
}

export function NewDevice({ unit, all, onBack }: NewDeviceProps): JSX.Element {
  const [fields, setFields] = useState({
    model: (unit.decided && unit.models[0]) || "",
    connection: unit.connection,
    name: unit.name ?? "",
    id: "",
    limit: "",
  });
  const [options, setOptions] = useState<Record<string, string>>({});
  // The button that had the focus has just been hidden.
  useLayoutEffect(() => document.querySelector<HTMLElement>(".setup select")?.focus(), []);
  const task = useTask();
  const field = (key: keyof typeof fields) => ({
    value: fields[key],
    onValue: (value: string) => setFields({ ...fields, [key]: value }),
  });
  const model = all.find(({ id }) => id === fields.model);
  const choose = (id: string): void => {
    // Another model may have another scale, and has other options.
    setFields({ ...fields, model: id, limit: "" });
    setOptions({});
  };
  const add = async (): Promise<void> => {
    const { limit, id, ...rest } = fields;
    const { address, key = unit.key } = splitKey(fields.connection);
    const body = {
      ...rest,
      connection: withKey({ address, key }),
      id: id.trim() || undefined,
      baud: unit.baud,
      max_volume: numberIn(LIMIT, limit),
      options,
    };
    location.assign(hrefOf({ device: (await ask<{ id: string }>("setup/add", body)).id }));
  };
  const optionFields = (isSecret: boolean): JSX.Element[] =>
    Object.entries(model?.options ?? {})
      .filter(([, { secret = false }]) => secret === isSecret)
      .map(([name, option]) => (
        <Option
          key={name}
          label={labelOf(name)}
          option={option}
          value={options[name] ?? ""}
          onValue={(value) => setOptions({ ...options, [name]: value })}
        />
      ));
  const choices = unit.models.length > 0 ? all.filter(({ id }) => unit.models.includes(id)) : all;
  return (
    <FormCard
      title={unit.models.length > 0 ? `A unit answered at ${unit.connection}` : "The unit"}
      onSubmit={() => task.run(add)}
    >
      <Choice
        label="Model"
        required
        help={adviceOn(unit)}
        choices={model ? choices : [{ id: "", label: "Choose…" }, ...choices]}
        value={fields.model}
        onValue={choose}
      />
      {unit.models.length === 0 && (
        <Text
          label="Connection"
          required
          help="To try av2mqtt without a unit, type simulator."
          {...field("connection")}
        />
      )}
      <div class="entries">
        <Text label="Name" required placeholder="Lounge" help="You can change it later." {...field("name")} />
        <Text
          label="Id"
          placeholder="Made from the name"
          help="It is part of the topics, and stays."
          {...field("id")}
        />
      </div>
      {model?.volume && <Limit range={model.volume} {...field("limit")} />}
      {optionFields(true)}
      {optionFields(false).length > 0 && (
        <details>
          <summary>More settings of this model</summary>
          <div class="stack">{optionFields(false)}</div>
        </details>
      )}
      <div class="actions">
        <button type="submit" class="button primary">
          Add the device
        </button>
        <button type="button" class="button" onClick={onBack}>
          Back
        </button>
      </div>
      <Outcome of={task} />
    </FormCard>
  );
}
