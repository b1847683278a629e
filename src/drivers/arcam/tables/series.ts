import type { ModelDefinition, State, UnitName } from "../../../model/index.js";
import type { ByteAddress } from "../../shared/byte-commands/address.js";
import { driverFor } from "../driver.js";
import { namesOf, type Series } from "../units.js";

type Head = Omit<ModelDefinition<ByteAddress>, "properties">;

/** What every model of a series begins with. Without a unit it stands for the whole series. */
export function seriesModel(series: Series, name: string, unit: UnitName | undefined): Head {
  return {
    id: series.table,
    vendor: "Arcam",
    name,
    basis: "reports",
    driver: driverFor(series),
    port: 50000,
    serial: { baud: 38400 },
    identifiesAs: unit ? [unit.name] : namesOf(series),
    options: {
      trust_model: {
        type: "boolean",
        default: false,
        description: "Sends every command, even if the unit does not name itself as one of this series.",
      },
    },
  };
}

/** Any request restarts the standby timer. */
export function awaitsSignal(state: State): boolean {
  return state("power") === "ON" && state("input_detect") !== "ON";
}

export const SERIES_CHECK =
  "Arcam's codes mean different things in different series. Until the unit has named itself as one of this series, a command whose code may differ is `rejected`, with the reason; `power` and `volume` always work. `trust_model` turns this off.";
export const SOURCES =
  "The codes come from Arcam's protocol documents, as the project elupus/arcam_fmj has transcribed them, and from that project's library.";
export const STAYS_AWAKE =
  "If the unit goes offline in standby, choose the setting in its menu that keeps the network or RS-232 port awake.";
export const LEFT_ALONE =
  "On the SA30, any request restarts the auto-standby timer. So while this unit is on and `input_detect` is not `ON`, the bridge sends nothing of its own accord. `poll_interval` makes it poll all the same.";
