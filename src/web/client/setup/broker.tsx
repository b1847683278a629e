import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { FormCard, Outcome, SetupPage, Text, Tick } from "./parts.js";
import { ask, useFetched, useTask } from "./requests.js";

const FIRST = { url: "mqtt://127.0.0.1:1883", username: "", password: "", embedded: false };

export function BrokerPage({ file }: { file: string }): JSX.Element {
  const [broker, setBroker] = useState(FIRST);
  const [passed, setPassed] = useState<typeof FIRST>();
  const overridden = useFetched<Record<string, string>>("setup/environment").value ?? {};
  const task = useTask();
  const field = (key: "url" | "username" | "password", help?: string) => ({
    value: broker[key],
    onValue: (value: string) => setBroker({ ...broker, [key]: value }),
    disabled: key in overridden,
    help: key in overridden ? `$${overridden[key]} sets this.` : help,
  });
  const test = (): void =>
    task.run(async () => {
      setPassed(undefined);
      await ask("setup/broker/test", broker);
      setPassed(broker);
    });
  const success = broker.embedded ? "The address is free." : "The broker took the login.";
  return (
    <SetupPage title="Set up av2mqtt" lead={`First the broker, then your units. Your answers are saved in ${file}.`}>
      <FormCard title="MQTT broker" onSubmit={() => task.run(() => ask("setup/broker", broker))}>
        <Text label="Address" required {...field("url", "With Home Assistant, name the broker that it uses.")} />
        <div class="entries">
          <Text label="User name" {...field("username")} />
          <Text label="Password" isSecret {...field("password", "It is kept in secrets.yaml.")} />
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
            Save and continue
          </button>
          <button type="button" class="button" onClick={test}>
            Test
          </button>
          <output class="caption">{task.isBusy ? "Connecting…" : passed === broker && success}</output>
        </div>
        <Outcome of={task} />
      </FormCard>
    </SetupPage>
  );
}
