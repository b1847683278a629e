import { action, choice, listing, status, structured } from "../../../model/index.js";
import { at, type CecProperty } from "../address.js";
import { timerBodies } from "../commands/recording.js";
import { nameAt } from "../protocol/addresses.js";
import { DECK_STATES, PLAY_MODES, RECORD_STATES } from "../protocol/names.js";
import { recordSource, timerStatus } from "../protocol/operands.js";
import { checkedBy, encodeOnly, fieldsOf, operandBytes } from "./codecs.js";
import { type Block, numberedKey, whileAwake } from "./common.js";

export function deck(logical: number): Block {
  // The question also asks for all later changes, which not every deck sends.
  const state = at(logical, { ask: "1A01", reports: ["1B"] });
  const playback = nameAt(logical, "playback");
  const live = whileAwake(logical, "deck_status", 15);
  // Many streaming players know only the remote's keys.
  const control = (set: string, key: string, leadsTo?: string): CecProperty =>
    action(at(logical, { set, fallback: `44${key}`, effect: leadsTo ? [playback, leadsTo] : undefined }), "", {
      refreshes: leadsTo ? undefined : [playback],
    });
  return {
    playback: status(state, {
      options: {
        playing: [0x11, 0x15],
        paused: 0x14,
        stopped: 0x1a,
        fast_forward: [0x17, 0x1b, 0x1d],
        rewind: [0x18, 0x13, 0x16, 0x1c, 0x1e],
        recording: 0x12,
        no_media: 0x19,
      },
      // LG's players say 20, which no table has.
      unknown: [0x1f, 0x20],
      closed: true,
      ...live,
    }),
    deck_status: status(state, {
      options: DECK_STATES,
      ...live,
      category: "diagnostic",
      featured: false,
      description: "The deck's state as the unit gives it.",
    }),
    play: control("4124", "44", "playing"),
    pause: control("4125", "46", "paused"),
    stop: control("4203", "45", "stopped"),
    next: control("4201", "4B"),
    previous: control("4202", "4C"),
    fast_forward: { ...control("4106", "49", "fast_forward"), icon: "mdi:fast-forward" },
    rewind: { ...control("410A", "48", "rewind"), icon: "mdi:rewind" },
    eject: { ...control("4204", "4A", "no_media"), icon: "mdi:eject" },
    play_mode: choice(at(logical, { set: "41" }), {
      options: PLAY_MODES,
      stateless: true,
      featured: false,
      refreshes: [playback],
      description: "Plays in this direction and at this speed.",
    }),
    select_media: numberedKey(logical, "68", "a disc or other medium"),
  };
}

const TIMER = {
  day: 24,
  month: 12,
  start: "20:15",
  duration: "01:30",
  source: "digital",
  system: "dvb_t",
  channel: "5",
};

export function recorder(logical: number): Block {
  const refreshes = [nameAt(logical, "playback")];
  const recordOn = at(logical, { set: "09", method: "record" });
  const sourceBytes = (source: unknown): number[] => operandBytes(recordSource, source);
  return {
    record: action(recordOn, 0x01, { refreshes, description: "Records what the unit is showing." }),
    record_from: structured(recordOn, {
      parse: checkedBy(sourceBytes),
      codec: encodeOnly(sourceBytes),
      example: { source: "external_plug", plug: 1 },
      stateless: true,
      refreshes,
      description: "Records a service or an input.",
    }),
    record_stop: action(at(logical, { set: "0B" }), "", { refreshes, icon: "mdi:stop-circle-outline" }),
    record_status: status(at(logical, { reports: ["0A"] }), {
      options: RECORD_STATES,
      category: "diagnostic",
      description: "The unit's answer to the last request to record.",
    }),
    set_timer: structured(at(logical, { method: "set_timer" }), {
      parse: checkedBy((timer) => timerBodies("set", timer)),
      example: { ...TIMER, title: "News" },
      stateless: true,
      description: "Programs a timed recording.",
    }),
    clear_timer: structured(at(logical, { method: "clear_timer" }), {
      parse: checkedBy((timer) => timerBodies("clear", timer)),
      example: TIMER,
      stateless: true,
      needs: "allow_dangerous",
      description: "Deletes the timer that has exactly these details.",
    }),
    timer_status: listing(at(logical, { reports: ["35"] }), {
      codec: fieldsOf(timerStatus),
      category: "diagnostic",
      featured: false,
      description: "The unit's answer to the last timer: overlap, media, and space or the reason for a refusal.",
    }),
  };
}
