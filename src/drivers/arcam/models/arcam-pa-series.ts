import {
  defineModel,
  indicator,
  type Model,
  type Properties,
  reading,
  status,
  type UnitName,
} from "../../../model/index.js";
import { type ByteAddress, command, echoed } from "../../shared/byte-commands/address.js";
import * as amplifier from "../tables/amplifier.js";
import { NETWORK_OR_CABLE, NO_HEARTBEAT } from "../tables/common.js";
import { awaitsSignal, LEFT_ALONE, SERIES_CHECK, SOURCES, seriesModel } from "../tables/series.js";
import { SERIES_PA } from "../units.js";

function sensors(name: string, code: number): Properties<ByteAddress> {
  return {
    [name]: reading(echoed(code, 0xf0), amplifier.TEMPERATURE),
    [`${name}_2`]: reading(echoed(code, 0xf1), amplifier.TEMPERATURE),
  };
}

export default function powerAmplifier(unit?: UnitName): Model<ByteAddress> {
  const name = unit?.name ?? "PA240";
  return defineModel({
    ...seriesModel(SERIES_PA, "PA series", unit),
    description: "Power amplifier.",
    resting: awaitsSignal,
    notes: {
      cable: NETWORK_OR_CABLE,
      behaviour: [SERIES_CHECK, LEFT_ALONE],
      unconfirmed: [
        SOURCES,
        "Temperatures are read with or without the sensor's number, which version 1.8 of the PA720 leaves out.",
      ],
      omitted: [NO_HEARTBEAT],
    },
    properties: {
      power: amplifier.POWER,
      mute: amplifier.MUTE,
      input_detect: amplifier.inputDetect([]),
      ...amplifier.standbyTimer({ unit: "s" }),
      dc_offset: indicator(command(0x51), amplifier.FAULT),
      ...sensors("output_temperature", 0x57),
      ...(name !== "PA410" && {
        ...sensors("lifter_temperature", 0x56),
        short_circuit: indicator(command(0x52), amplifier.FAULT),
        ...amplifier.NETWORK_SETTINGS,
      }),
      ...(name === "PA240" && {
        amplifier_mode: status(command(0x61), {
          options: { Stereo: 0x00, Bridged: 0x01, "Dual Mono": 0x02 },
          category: "diagnostic",
        }),
      }),
      ...amplifier.identity(name),
      ...amplifier.MAINTENANCE,
    },
  });
}
