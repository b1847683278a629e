import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ShownBroker } from "../../../config/editing/broker.js";
import { hrefOf } from "../data/route.js";
import { FormCard, Outcome, SetupPage, StoredSecret, Text, Tick } from "./parts.js";
import { ask, useFetched, useTask } from "./requests.js";

const FIRST = { url: "mqtt://127.0.0.1:1883", username: "", has_password: false, embedded: false };

function goOn(isFirst: boolean): void {
  // The browser's Back button then leads from the next step to this one.
  history.replaceState(null, "", hrefOf({ page: "broker" }));
  location.assign(hrefOf(isFirst ? { page: "add" } : {}));
}

function BrokerForm({ written }: { written: ShownBroker | undefined }): JSX.Element {
  const { has_password, ...start } = written ?? FIRST;
  const [broker, setBroker] = useState({ ...start, password: undefined as string | undefined });
  const [passed, setPassed] = useState<typeof broker>();
  const overridden = useFetched<Record<string, string>>("setup/environment").value ?? {};
  const task = useTask();
  const field = (key: "url" | "username" | "password") => ({
    onValue: (value: string | undefined) => setBroker({ ...broker, [key]: value }),
    ...(key in overridden && { disabled: true, help: `$${overridden[key]} sets this.` }),
  });
  const test = (): void =>
    task.run(async () => {
      setPassed(undefined);
      await ask("setup/broker/test", broker);
      setPassed(broker);
    });
  const save = async (): Promise<void> => {
    await ask("setup/broker", broker);
    goOn(!written);
  };
  const success = broker.embedded ? "The address is free." : "The broker took the login.";
  const advice = "With Home Assistant, name the broker that it uses.";
  return (
    <FormCard title="MQTT broker" onSubmit={() => task.run(save)}>
      <Text label="Address" required help={advice} value={broker.url} {...field("url")} />
      <div class="entries">
        <Text label="User name" value={broker.username} {...field("username")} />
        <StoredSecret label="Password" isStored={has_password} value={broker.password} {...field("password")} />
      </div>
      <Tick
        checked={broker.embedded}
        disabled={"embedded" in overridden}
        onValue={(embedded) => setBroker({ ...broker, embedded })}
      >
        I have no broker: let av2mqtt be one at this address
      </Tick>
      <div class="actions">
        <button type="submit" class="button primary">
          {written ? "Save" : "Save and continue"}
        </button>
        <button type="button" class="button" onClick={test}>
          Test
        </button>
        <output class="caption">{task.isBusy ? "Connecting…" : passed === broker && success}</output>
      </div>
      <Outcome of={task} />
    </FormCard>
  );
}

export function FirstBrokerPage({ file }: { file: string }): JSX.Element {
  return (
    <SetupPage title="Set up av2mqtt" lead={`First the broker, then your units. Your answers are saved in ${file}.`}>
      <BrokerForm written={undefined} />
    </SetupPage>
  );
}

export function BrokerPage(): JSX.Element {
  const written = useFetched<ShownBroker>("setup/broker/settings");
  return (
    <SetupPage title="Broker" lead="A change is saved only once the broker has taken the login.">
      <Outcome of={written} />
      {written.value && <BrokerForm written={written.value} />}
    </SetupPage>
  );
}
