import { type Codec, type Value, volume } from "../../../model/index.js";
import { at } from "../address.js";
import { DSD, onScaleOf } from "../families.js";
import { digits } from "./codecs.js";
import type { Row } from "./common.js";

function run(first: number, last: number, step: number): number[] {
  return Array.from({ length: (last - first) / step + 1 }, (_, index) => first + index * step);
}

/** The manual's first table: the panel's volume for each of MV00 to MV50. */
const PANEL_VOLUMES = [0, 6, 7, 8, 11, 18, 23, 28, 33, 38, ...run(41, 63, 1), ...run(65, 99, 2)];
const WIRE = digits(2);

/** The second table, from panel to wire, is the first one read backwards and rounded up. */
function wireLevel(volume: number): number {
  return PANEL_VOLUMES.findIndex((panel) => panel >= volume);
}

const converted: Codec = {
  encode: (value) => WIRE.encode(wireLevel(Number(value))),
  decode: (code): Value | undefined => PANEL_VOLUMES[Number(WIRE.decode(code))],
};

/** From firmware 0.189 (DSD500) and 0.174 (DSD300), the panel shows 0 to 99 while the wire carries 0 to 50. */
export const CONVERTED_VOLUME: Row = onScaleOf(
  DSD,
  volume(at("MV"), {
    min: 0,
    max: 99,
    codec: converted,
    // A volume that is still on its way to the unit has not been rounded yet.
    stepUp: (now) => PANEL_VOLUMES[wireLevel(now) + 1] ?? now,
    description: "As on the panel, but rounded up to one of the 51 levels that the protocol can carry.",
  }),
);

export const PLAIN_VOLUME: Row = onScaleOf(DSD, volume(at("MV"), { min: 0, max: 50, codec: WIRE }));
