import { choice, defineModel, indicator, keys, type Model, reading, type UnitName } from "../../../model/index.js";
import { type ByteAddress, command } from "../../shared/byte-commands/address.js";
import * as amplifier from "../tables/amplifier.js";
import { NETWORK_OR_CABLE, NO_HEARTBEAT, remote } from "../tables/common.js";
import { inputsOf, processorMode, SA20_PROCESSOR_INPUTS } from "../tables/sa-inputs.js";
import { SA20_KEYS } from "../tables/sa-keys.js";
import { awaitsSignal, LEFT_ALONE, SERIES_CHECK, SOURCES, STAYS_AWAKE, seriesModel } from "../tables/series.js";
import { sampleRate } from "../tables/streaming.js";
import { SERIES_SA20 } from "../units.js";

export default function sa20(unit?: UnitName): Model<ByteAddress> {
  const name = unit?.name ?? "SA20";
  const isClassG = name === "SA20";
  return defineModel({
    ...seriesModel(SERIES_SA20, name, unit),
    identifiesAs: [name],
    description: "Integrated amplifier with a converter.",
    resting: awaitsSignal,
    notes: {
      cable: NETWORK_OR_CABLE,
      setup: [STAYS_AWAKE],
      behaviour: [
        SERIES_CHECK,
        LEFT_ALONE,
        "`max_volume` binds `volume` and `processor_mode_volume`. It cannot bind the input that `processor_mode_input` names, which plays at a fixed gain whatever the volume. The log warns when a device with a limit has such an input.",
      ],
      unconfirmed: [SOURCES, "An SA10 has ignored the remote's power key, so `power` is written directly."],
      omitted: [NO_HEARTBEAT],
    },
    properties: {
      ...amplifier.POWER_AND_VOLUME,
      source: inputsOf(SA20_PROCESSOR_INPUTS),
      input_detect: amplifier.inputDetect(["source", "sample_rate"]),
      ...processorMode(SA20_PROCESSOR_INPUTS),
      ...amplifier.BALANCE,
      sample_rate: sampleRate(["source", "input_detect"]),
      dac_filter: amplifier.dacFilter(isClassG ? undefined : 3),
      ...amplifier.HEADPHONE_SWITCHES,
      key: keys(remote, SA20_KEYS),
      display_brightness: choice(command(0x01), { options: amplifier.BRIGHTNESS }),
      ...amplifier.standbyTimer({ times: [0, 30, 60, 120, 240] }),
      dc_offset: indicator(command(0x51), amplifier.FAULT),
      ...(isClassG && {
        short_circuit: indicator(command(0x52), amplifier.FAULT),
        lifter_temperature: reading(command(0x56), amplifier.TEMPERATURE),
      }),
      output_temperature: reading(command(0x57), amplifier.TEMPERATURE),
      ...amplifier.NETWORK_SETTINGS,
      ...amplifier.identity(name),
      ...amplifier.MAINTENANCE,
    },
  });
}
