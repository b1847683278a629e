import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { formatValue, type Json, type Value } from "../../../model/value.js";
import { useCell, useCells } from "../data/cell.js";
import { type Activity, activityCell, submit } from "../data/commands.js";
import { type Device, link, valueCell } from "../data/rack.js";
import { question } from "../parts/confirmation.js";

const WARNINGS = {
  allow_dangerous: "This may erase data, change how the unit is wired or reached, and be impossible to undo from here.",
  allow_raw: "This goes to the unit as it is. No check applies to it, not even max_volume.",
};

export const DeviceContext = createContext<Device | undefined>(undefined);

export interface ControlProps {
  property: Property;
}

export interface Control {
  /** What the unit said, never what was asked of it. */
  readonly value: Value;
  readonly activity: Activity;
  readonly isDisabled: boolean;
  /** With its group's, for a screen reader. */
  readonly label: string;
  set(value: Json, isDragged?: boolean): void;
  /** As `set`, for a key that may be held. Resolves with whether it is done, and may be sent again. */
  repeat(value: Json): Promise<boolean>;
  get(argument?: string): void;
}

export function useDevice(): Device {
  const device = useContext(DeviceContext);
  if (!device) throw new Error("A control stands outside a device.");
  return device;
}

export function useValue(property: Property | undefined): Value {
  return useCell(valueCell(useDevice().id, property?.name ?? ""));
}

export function useControl(property: Property): Control {
  const { id, name: deviceName, availability, groups, longest_wait: longestWait } = useDevice();
  const { name, needs, secret, type } = property;
  const isLive = useCell(link).kind === "live";
  const label = [groups.find((group) => group.name === property.group)?.label, property.label]
    .filter(Boolean)
    .join(" ");
  const about = { device: id, property: name, longestWait };
  const set: Control["set"] = (value, isDragged = false) => {
    const proceed = (): void => void submit({ verb: "set", ...about, value, isDragged });
    if (!needs) return proceed();
    const text = [property.description, WARNINGS[needs]].filter(Boolean).join(" ");
    const shown = secret || type === "action" ? undefined : formatValue(value);
    question.set({ title: `Send “${label}” to ${deviceName}?`, text, value: shown, proceed });
  };
  return {
    value: useValue(property),
    activity: useCell(activityCell(id, name)),
    isDisabled: !isLive || !(availability.online || property.while_offline),
    label,
    set,
    async repeat(value): Promise<boolean> {
      if (!needs) return (await submit({ verb: "set", ...about, value })).kind === "done";
      set(value);
      return false;
    },
    get: (argument = "") => void submit({ verb: "get", ...about, value: argument }),
  };
}

/** Its unit or zone is in standby. The control is dimmed, but still works, since some units wake for some commands. */
export function useDormant(property: Property | undefined): boolean {
  const { id, activities } = useDevice();
  const { group, name = "", settable, while_offline, in_standby, options } = property ?? {};
  const [system, main, own] = useCells(["system_power", "power", `${group}_power`].map((one) => valueCell(id, one)));
  if (
    activities ||
    !settable ||
    while_offline ||
    /(^|_)power$/.test(name) ||
    options?.some((key) => /^power/.test(key))
  )
    return false;
  return (
    own === "OFF" || (!in_standby && (system === "OFF" || (main === "OFF" && (!group || (own ?? system) === null))))
  );
}
