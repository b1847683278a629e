import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { isEsphome, splitKey, withKey } from "../../../config/esphome-key.js";
import type { ModelChoice, ProbeAttempt, ProbeFinding } from "../../setup/api.js";
import { hrefOf } from "../data/route.js";
import { listen } from "../data/stream.js";
import { SPEED } from "./form-words.js";
import { NewDevice, type Unit } from "./new-device.js";
import { FormCard, numberIn, Outcome, SetupPage, Text, Tick } from "./parts.js";
import { Network, type Place, SerialPorts } from "./places.js";
import { Refused, useFetched, useTask } from "./requests.js";

const FORMS =
  "An address such as 192.0.2.10, a device server's 192.0.2.11:4001, a port such as /dev/ttyUSB0, or esphome://192.0.2.12/?port_name=NAME.";
const KEY_HELP =
  "From api: encryption: in the ESPHome device's configuration, if it has one. It is saved in secrets.yaml.";

/** Undefined if it was stopped. Throws `Refused`. */
async function probe(
  body: object,
  stopper: AbortController,
  onAttempt: (attempt: ProbeAttempt) => void,
): Promise<Unit | undefined> {
  let finding = undefined as ProbeFinding | undefined;
  const onFinding = (found: ProbeFinding): void => {
    finding = found;
  };
  const { reason } = await listen("api/setup/probe", { attempt: onAttempt, finding: onFinding }, stopper, body);
  if (stopper.signal.reason === "stopped") return undefined;
  if (finding && "models" in finding) return finding;
  throw new Refused(finding?.error ?? reason ?? "The daemon went away before it had finished.");
}

function FindUnit({ onUnit }: { onUnit(unit: Unit): void }): JSX.Element {
  const [connection, setConnection] = useState("");
  const [key, setKey] = useState("");
  const [speed, setSpeed] = useState("");
  const [patient, setPatient] = useState(false);
  const [attempt, setAttempt] = useState<ProbeAttempt>();
  const task = useTask();
  const stopper = useRef<AbortController>(undefined);
  const progress = useRef<HTMLDivElement>(null);
  const stop = (): void => stopper.current?.abort("stopped");
  useEffect(() => stop, []);
  useEffect(() => void progress.current?.scrollIntoView({ block: "nearest" }), [task.isBusy]);

  /** A key that was pasted with the address moves to its own field, which hides it. */
  const enter = (typed: string): Pick<Unit, "connection" | "key"> => {
    const { address, key: found = key } = splitKey(typed);
    setConnection(address);
    setKey(found);
    return { connection: address, key: found };
  };
  const start = (place: Place): void =>
    task.run(async () => {
      const entered = enter(place.connection);
      setAttempt(undefined);
      stopper.current = new AbortController();
      const body = {
        connection: withKey({ address: entered.connection, key: entered.key }),
        baud: numberIn(SPEED, speed),
        patient,
      };
      const unit = await probe(body, stopper.current, setAttempt);
      if (unit) onUnit({ ...place, ...entered, ...unit });
    });
  const skip = (): void =>
    task.run(async () => onUnit({ ...enter(connection), baud: numberIn(SPEED, speed), models: [], decided: false }));
  return (
    <>
      <Network onPick={start} />
      <SerialPorts onPick={start} />
      <FormCard title="At a place that you know" onSubmit={() => start({ connection })}>
        <Text label="Connection" required value={connection} onValue={setConnection} help={FORMS} />
        {isEsphome(connection) && <Text label="Encryption key" isSecret value={key} onValue={setKey} help={KEY_HELP} />}
        <details>
          <summary>If it does not answer</summary>
          <div class="entries">
            <Text label={SPEED} placeholder="Each protocol's own" value={speed} onValue={setSpeed} />
            <Tick checked={patient} onValue={setPatient}>
              Wait longer
            </Tick>
          </div>
        </details>
        {task.isBusy ? (
          <div key="probing" class="actions" ref={progress}>
            <progress aria-label="Probing" value={attempt?.done ?? 0} max={attempt?.total ?? 1} />
            <button type="button" class="button" onClick={stop}>
              Stop
            </button>
            <output class="caption">{attempt ? `Trying ${attempt.label}…` : "Starting…"}</output>
          </div>
        ) : (
          <div key="idle" class="actions">
            <button type="submit" class="button primary">
              Find out what is there
            </button>
            <button type="button" class="button" onClick={skip}>
              Choose the model myself
            </button>
          </div>
        )}
        <Outcome of={task} />
      </FormCard>
    </>
  );
}

/** The second step has an address of its own, so that the browser's Back button leads to the first. */
export function AddPage({ isSecondStep }: { isSecondStep: boolean }): JSX.Element {
  const [found, setFound] = useState<Unit>();
  const unit = isSecondStep ? found : undefined;
  const onUnit = (next: Unit): void => {
    setFound(next);
    location.assign(hrefOf({ page: "new" }));
  };
  // A reload forgets what was found.
  useEffect(() => void (isSecondStep && !found && location.replace(hrefOf({ page: "add" }))), [isSecondStep]);
  const models = useFetched<ModelChoice[]>("setup/models");
  const isFound = unit && models.value;
  return (
    <SetupPage
      title="Add a device"
      lead="Switch the unit on, and say where it is. The questions that it is asked change nothing in it."
    >
      <Outcome of={models} />
      {/* It stays, so that Back finds what a search has found. */}
      <div class="stack" hidden={Boolean(isFound)}>
        <FindUnit onUnit={onUnit} />
      </div>
      {unit && models.value && <NewDevice unit={unit} all={models.value} />}
    </SetupPage>
  );
}
