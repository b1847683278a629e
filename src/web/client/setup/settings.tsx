import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { EditableDevice } from "../../setup/api.js";
import { useCell } from "../data/cell.js";
import { devices, valueCell } from "../data/rack.js";
import { hrefOf } from "../data/route.js";
import { question } from "../parts/confirmation.js";
import { Icon } from "../parts/icon.js";
import { LIMIT, labelFor } from "./form-words.js";
import { FormCard, Limit, numberIn, Outcome, SetupPage, StoredSecret, Text, Tick } from "./parts.js";
import { ask, useFetched, useTask } from "./requests.js";

type Sources = EditableDevice["sources"];

interface InputsProps {
  written: EditableDevice;
  sources: Sources;
  onValue(sources: Sources): void;
}

function Inputs({ written, sources, onValue }: InputsProps): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const { inputs, offered } = written;
  const listed = inputs.filter((input) => isWhole || input in offered || input in written.sources);
  return (
    <details>
      <summary>Rename or hide inputs</summary>
      <ul class="inputs">
        {listed.map((input) => {
          const name = sources[input];
          const set = (value: string | false): void => onValue({ ...sources, [input]: value });
          return (
            <li key={input}>
              <Text
                label={input}
                placeholder={input in written.sources ? input : (offered[input] ?? input)}
                value={name || ""}
                disabled={name === false}
                onValue={set}
              />
              <Tick checked={name === false} onValue={(isHidden) => set(!isHidden && (written.sources[input] || ""))}>
                Hide <span class="unseen">{input}</span>
              </Tick>
            </li>
          );
        })}
      </ul>
      {listed.length < inputs.length && (
        <button type="button" class="link" onClick={() => setWhole(true)}>
          Show the {inputs.length - listed.length} that this unit does not offer
        </button>
      )}
    </details>
  );
}

/** A sentence on the activities that have this device, if any do. */
function leaving(id: string): string {
  const names = devices.value?.flatMap(({ name: room, activities = [] }) =>
    activities.flatMap(({ name, members }) =>
      members.some((member) => member.split(".")[0] === id) ? `${name} in ${room}` : [],
    ),
  );
  return names?.length ? `It is taken out of ${names.join(", ")}; an activity with no other member goes too. ` : "";
}

function SettingsForm({ id, written, onReset }: { id: string; written: EditableDevice; onReset(): void }): JSX.Element {
  const { revision, volume, inputs } = written;
  const [name, setName] = useState(written.name);
  const [area, setArea] = useState(written.area ?? "");
  const [limit, setLimit] = useState(String(written.max_volume ?? ""));
  const [sources, setSources] = useState(written.sources);
  const [connection, setConnection] = useState(written.connection);
  const [secrets, setSecrets] = useState<Record<string, string | undefined>>({});
  const [main, firstZone] = [useCell(valueCell(id, "volume")), useCell(valueCell(id, "zone1_volume"))];
  const task = useTask();
  const save = async (): Promise<void> => {
    const max_volume = numberIn(LIMIT, limit) ?? null;
    await ask(`devices/${id}/change`, { revision, name, area, max_volume, sources, connection, secrets });
    location.assign(hrefOf({ device: id }));
  };
  const remove = async (): Promise<void> => {
    await ask(`devices/${id}/remove`, { revision });
    location.assign(hrefOf({}));
  };
  const confirm = (): void =>
    question.set({
      title: `Remove ${written.name}?`,
      text: `Its lines in the file, its topics and its Home Assistant entities are removed. ${leaving(id)}The unit is left as it is.`,
      value: undefined,
      verb: "Remove",
      proceed: () => task.run(remove),
    });
  return (
    <FormCard title={`In ${written.file}`} onSubmit={() => task.run(save)}>
      <div class="entries">
        <Text label="Name" required value={name} onValue={setName} help={`Its id, ${id}, and its topics stay.`} />
        <Text label="Area" value={area} onValue={setArea} help="The room that Home Assistant suggests." />
      </div>
      <div class="entries">
        <Text label="Connection" required value={connection} onValue={setConnection} help="Its address or its port." />
        {Object.entries(written.secrets).map(([key, isStored]) => (
          <StoredSecret
            key={key}
            label={labelFor(key)}
            isStored={isStored}
            value={secrets[key]}
            onValue={(value) => setSecrets({ ...secrets, [key]: value })}
          />
        ))}
      </div>
      {volume && <Limit range={volume} present={main ?? firstZone} value={limit} onValue={setLimit} />}
      {inputs.length > 0 && <Inputs written={written} sources={sources} onValue={setSources} />}
      <div class="actions">
        <button type="submit" class="button primary">
          Save
        </button>
        <button type="button" class="button" onClick={onReset}>
          Start again
        </button>
        <button type="button" class="button danger" onClick={confirm}>
          <Icon name="trash" /> Remove
        </button>
      </div>
      <Outcome of={task} />
    </FormCard>
  );
}

export function SettingsPage({ id, name }: { id: string; name: string }): JSX.Element {
  const written = useFetched<EditableDevice>(`devices/${id}/settings`);
  return (
    <SetupPage title={`Settings of ${name}`} lead="Saving changes the file, and the device then connects afresh.">
      <Outcome of={written} />
      {written.value && !written.isBusy && <SettingsForm id={id} written={written.value} onReset={written.again} />}
    </SetupPage>
  );
}
