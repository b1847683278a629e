import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { splitKey, withKey } from "../../../config/esphome-key.js";
import { labelOf } from "../../../model/labels.js";
import type { CompanionOffer, ModelChoice } from "../../setup/api.js";
import { hrefOf } from "../data/route.js";
import { LIMIT } from "./form-words.js";
import { IdField, useNewId } from "./id-field.js";
import { ModelPicker } from "./model-picker.js";
import { Choice, type EntryProps, FormCard, Limit, numberIn, Outcome, Text, Tick } from "./parts.js";
import type { Place } from "./places.js";
import { ask, useTask } from "./requests.js";

/** What a probe has found; or, with no models, what the person has typed. */
export interface Unit extends Place {
  readonly models: readonly string[];
  readonly decided: boolean;
  readonly baud: number | undefined;
  /** What the unit gives for the model's own keys. */
  readonly options?: Readonly<Record<string, string>> | undefined;
  /** An ESPHome device's encryption key. The daemon never sends it back. */
  readonly key?: string;
  readonly companion?: CompanionOffer | undefined;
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

/** The volume of a unit that a probe has found, and a way to stop asking for it. */
function usePresentVolume(unit: Unit, model: ModelChoice | undefined): [number | undefined, () => void] {
  const [volume, setVolume] = useState<number>();
  const asker = useRef<AbortController>(undefined);
  const stop = (): void => asker.current?.abort();
  useEffect(() => {
    setVolume(undefined);
    if (!model?.volume || unit.models.length === 0) return undefined;
    asker.current = new AbortController();
    const body = { model: model.id, connection: withKey({ address: unit.connection, key: unit.key }), baud: unit.baud };
    ask<{ volume?: number }>("setup/volume", body, asker.current.signal).then(
      (answer) => setVolume(answer.volume),
      // The form is whole without it.
      () => undefined,
    );
    return stop;
  }, [model]);
  return [volume, stop];
}

export function NewDevice({ unit, all }: { unit: Unit; all: readonly ModelChoice[] }): JSX.Element {
  const [fields, setFields] = useState({
    model: (unit.decided && unit.models[0]) || "",
    connection: unit.connection,
    name: unit.name ?? "",
    limit: "",
  });
  const [options, setOptions] = useState<Record<string, string>>({ ...unit.options });
  const [wantsCompanion, setWantsCompanion] = useState(true);
  /** Kept, so that a second try adds only the companion. */
  const addedId = useRef<string>(undefined);
  // The button that had the focus has just been hidden.
  useLayoutEffect(() => document.querySelector<HTMLElement>(".setup > form :is(input, select)")?.focus(), []);
  const task = useTask();
  const field = (key: keyof typeof fields) => ({
    value: fields[key],
    onValue: (value: string) => setFields({ ...fields, [key]: value }),
  });
  const model = all.find(({ id }) => id === fields.model);
  const [typedId, setTypedId] = useState<string>();
  const newId = useNewId(typedId, fields.name, fields.model);
  const [present, stopAsking] = usePresentVolume(unit, model);
  const choose = (id: string): void => {
    // Another model may have another scale, and has other options.
    setFields({ ...fields, model: id, limit: "" });
    setOptions({});
  };
  const add = async (): Promise<void> => {
    stopAsking();
    const { limit, ...rest } = fields;
    const { address, key = unit.key } = splitKey(fields.connection);
    const body = {
      ...rest,
      connection: withKey({ address, key }),
      id: newId.trim(),
      baud: unit.baud,
      max_volume: numberIn(LIMIT, limit),
      options,
    };
    addedId.current ??= (await ask<{ id: string }>("setup/add", body)).id;
    if (unit.companion && wantsCompanion) {
      const { label, ...companion } = unit.companion;
      await ask("setup/add", { ...companion, name: `${fields.name} ${label}` });
    }
    location.replace(hrefOf({ device: addedId.current }));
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
      <ModelPicker models={choices} help={adviceOn(unit)} value={fields.model} onValue={choose} />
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
        <IdField name={fields.name} value={newId} onValue={setTypedId} />
      </div>
      {model?.volume && <Limit range={model.volume} present={present} {...field("limit")} />}
      {unit.companion && (
        <Tick checked={wantsCompanion} onValue={setWantsCompanion}>
          Also add its {unit.companion.label}, a second device that gives titles and covers
        </Tick>
      )}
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
        <button type="button" class="button" onClick={() => history.back()}>
          Back
        </button>
      </div>
      <Outcome of={task} />
    </FormCard>
  );
}
