import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Failure } from "../../../rooms/errand.js";
import { OFF } from "../../../rooms/settings.js";
import { Refusals } from "../controls/refusal.js";
import { type ControlProps, useControl, useDevice } from "../controls/use-control.js";
import { useCell } from "../data/cell.js";
import { memberLabel } from "../data/members.js";
import { devices } from "../data/rack.js";
import { Icon, IconButton } from "../parts/icon.js";
import type { RoomState } from "./use-room.js";

const MOST_IN_ONE_ROW = 3;

/** Names the members that failed. Choosing the activity again sends only what still differs. */
function Failed({ property }: ControlProps): JSX.Element | null {
  const { failure } = useDevice();
  const { isDisabled, set } = useControl(property);
  const all = useCell(devices) ?? [];
  const [isDismissed, dismiss] = useState(false);
  if (!failure) return <Refusals of={[property]} />;
  if (isDismissed) return null;
  const failures = failure.failures as unknown as readonly Failure[];
  return (
    <div class="refusal failed" role="alert">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it */}
      <div tabIndex={0}>
        <strong>
          {new Intl.ListFormat("en").format(failures.map(({ member }) => memberLabel(all, member)))} failed.
        </strong>{" "}
        {failures.map(({ error }) => error).join(" ")}
      </div>
      <button type="button" class="button" disabled={isDisabled} onClick={() => set(String(failure.activity))}>
        Try again
      </button>
      <IconButton icon="close" label="Dismiss" onClick={() => dismiss(true)} />
    </div>
  );
}

function Tiles({ property, state: { shown, starting } }: ControlProps & { state: RoomState }): JSX.Element {
  const { activities = [] } = useDevice();
  const { isDisabled, set } = useControl(property);
  const tile = (name: string): JSX.Element => (
    <button
      type="button"
      key={name}
      class={[name === OFF && "off", name === starting && "starting"].filter(Boolean).join(" ")}
      aria-pressed={name === shown && (starting ?? shown) === shown}
      aria-busy={name === starting}
      onClick={() => set(name)}
    >
      {name === OFF && <Icon name="power" />}
      <span>{name}</span>
    </button>
  );
  const rows = activities.length > MOST_IN_ONE_ROW ? 2 : 1;
  return (
    <fieldset class="activities" aria-label="Activities" disabled={isDisabled}>
      <div style={{ "--columns": Math.ceil(activities.length / rows) }}>{activities.map(({ name }) => tile(name))}</div>
      {tile(OFF)}
    </fieldset>
  );
}

export function Activities({ state }: { state: RoomState }): JSX.Element | null {
  const { failure } = useDevice();
  const property = state.group.properties.get("activity");
  if (!property) return null;
  return (
    <>
      <Tiles property={property} state={state} />
      {/* A dismissal ends with the next try. */}
      <Failed key={Boolean(failure)} property={property} />
    </>
  );
}
