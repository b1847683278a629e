import {
  action,
  type Codec,
  type Condition,
  type Details,
  decodeOnly,
  indicator,
  info,
  type Properties,
  range,
  reading,
  type State,
  withSpecial,
} from "../../../model/index.js";
import { asked, command, type PacketAddress, setting } from "../address.js";
import { digits } from "./codecs.js";

export const isOn: Condition = (state) => state("power") !== "OFF";
const hasMedia: Condition = (state) => isOn(state) && state("media") !== "OFF";

export function isMoving(state: State): boolean {
  return ["playing", "fast_forward", "rewind"].includes(String(state("playback")));
}

/** What follows `media` is also cleared when the medium changes. */
export const OF_MEDIA: Details = { while: hasMedia, follows: ["media"] };
export const OF_TRACK: Details = { ...OF_MEDIA, belongsTo: ["track"] };
/** It may change with the track and usually does not, so it stands until it has been read again. */
export const WITH_TRACK: Details = { ...OF_MEDIA, follows: ["media", "track"] };

/** The units do not announce what the controller has changed. */
export const MOVES: Details = { refreshes: ["playback", "track", "elapsed", "remaining"] };

export const count: Codec = withSpecial(digits(4), [[null, "UNKN"]]);

/** Two or three digits of hours, then minutes and seconds: the manuals show both. */
const time: Codec = decodeOnly((code) => {
  const [, hours, minutes, seconds] = /^(\d{2,3})([0-5]\d)([0-5]\d)$/.exec(code) ?? [];
  return hours === undefined ? undefined : Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
});

const CLOCK = {
  ...OF_MEDIA,
  follows: ["media", "track", "playback"],
  poll: (state: State) => (isMoving(state) ? 1 : undefined),
  codec: time,
};

/** What the two players share. Each passes the polls for what it does not announce. */
export function transport(polls: Partial<Record<"media" | "track", Details["poll"]>> = {}): Properties<PacketAddress> {
  return {
    media: indicator(asked("CD"), { on: "CI", off: "NC", while: isOn, poll: polls.media }),
    play: action(command("2353"), "", MOVES),
    pause: action(command("2348"), "", MOVES),
    stop: action(command("2354"), "", MOVES),
    next: action(command("2332"), "", MOVES),
    previous: action(command("2333"), "", MOVES),
    track: range(setting("Tr"), {
      ...OF_MEDIA,
      min: 1,
      max: 2000,
      codec: withSpecial(count, [[null, "0000"]]),
      poll: polls.track,
      refreshes: ["playback", "elapsed", "remaining"],
    }),
    track_count: reading(asked("Tt"), { ...WITH_TRACK, codec: count }),
    elapsed: reading(asked("ET"), CLOCK),
    remaining: reading(asked("RM"), CLOCK),
    title: info(asked("ti"), OF_TRACK),
    artist: info(asked("at"), OF_TRACK),
    // The DN-501C's manual prints "?a" and "a1".
    album: info(asked("al"), OF_TRACK),
  };
}
