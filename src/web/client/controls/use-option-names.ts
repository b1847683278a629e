import type { PropertyDescription as Property } from "../../../device/description/description.js";
import type { Value } from "../../../model/value.js";
import { useCells } from "../data/cell.js";
import { valueCell } from "../data/rack.js";
import { placeName, shownValue } from "../data/wording.js";
import { useDevice } from "./use-control.js";

/** Words for a property's values. On an HDMI bus an input is an address, and goes by the unit that is there. */
export function useOptionNames(property: Property | undefined): (value: Value) => string {
  const { id, groups } = useDevice();
  const units = property?.name === "active_source" ? groups : [];
  const places = useCells(units.map(({ name }) => valueCell(id, `${name}_physical_address`)));
  const names = useCells(units.map(({ name }) => valueCell(id, `${name}_name`)));
  return (value) => {
    const at = places.indexOf(value);
    const place = property?.name === "active_source" && placeName(String(value), names[at] ?? units[at]?.label);
    return place || (property ? shownValue(property, value) : "");
  };
}
