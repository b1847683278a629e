import heos from "../../../src/drivers/heos/models/heos.js";
import { type Rig, type RigOptions, startRig } from "../../support/rig.js";

export const PID = "pid=-1465850";
export const LIST = "heos://player/get_players\r\n";
export const BROWSE = "heos://browse/browse?sid=1028\r\n";

/** As the rig takes bytes: one character each. */
function line(message: object) {
  return Buffer.from(`${JSON.stringify(message)}\r\n`).toString("latin1");
}

export const success = (command: string, message = "", payload?: unknown) =>
  line({ heos: { command, result: "success", message }, payload });
export const failure = (command: string, message: string) => line({ heos: { command, result: "fail", message } });
export const event = (name: string, message?: string) => line({ heos: { command: `event/${name}`, message } });

export const player = (options: RigOptions = {}) => startRig(heos, options);

/** Hears these events, and lets the driver ask what it wants to. Gives what it wrote. */
export function told(rig: Rig, ...events: string[]) {
  const from = rig.sent.length;
  rig.hear(...events);
  rig.settle(1200);
  return rig.sent.slice(from);
}

/** Makes the unit play this, in place of the simulator's track. */
export function plays(rig: Rig, media: object) {
  rig.always(`heos://player/get_now_playing_media?${PID}\r\n`, success("player/get_now_playing_media", PID, media));
  told(rig, event("player_state_changed", `${PID}&state=play`), event("player_now_playing_changed", PID));
  return rig.state;
}
