import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { activityCell } from "../data/commands.js";
import { Icon, IconButton } from "../parts/icon.js";
import { type ControlProps, useControl, useDevice } from "./use-control.js";

function Refusal({ property }: ControlProps): JSX.Element | null {
  const cell = activityCell(useDevice().id, property.name);
  const { activity } = useControl(property);
  const dismiss = (): void => {
    if (cell.value.kind === "refused") cell.set({ kind: "idle" });
  };
  // It would be stale news on coming back to the page.
  useEffect(() => dismiss, [cell]);
  const box = useRef<HTMLDivElement>(null);
  // On a phone it may open behind the monitor.
  useEffect(() => void box.current?.scrollIntoView({ block: "nearest" }), [activity]);
  if (activity.kind !== "refused") return null;
  return (
    <div ref={box} class="refusal" role="alert">
      <Icon name="alert" />
      <span>{activity.error}</span>
      <IconButton icon="close" label="Dismiss" onClick={dismiss} />
    </div>
  );
}

/** Why the last command for each of these properties came to nothing. It stands right under their controls. */
export function Refusals({ of }: { of: readonly (Property | undefined)[] }): JSX.Element {
  return <>{of.map((property) => property && <Refusal key={property.name} property={property} />)}</>;
}
