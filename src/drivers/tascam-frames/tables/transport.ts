import {
  type Details,
  indicator,
  info,
  listing,
  type Properties,
  type Property,
  range,
  reading,
  status,
  structured,
  toggle,
} from "../../../model/index.js";
import type { FrameAddress } from "../address.js";
import { OF_FOLDER, OF_TAKE, ON_OFF, POSITION, press, RARE, sense, whileMoving } from "./blocks.js";
import { mediaPresence, ordinal, timecode } from "./codecs.js";
import { byNumber, TAKES, timeSearch, trackSearch } from "./searches.js";

const NO_SUCH_TAKE = "the current folder has no such take";
const NO_TITLE = "there is no such take, or its name is empty or not ASCII";
const STATUS: FrameAddress = { ...sense("50", "D0{value}"), notices: ["F600"] };
const JUMP = { refreshes: ["track", ...POSITION] };
const SECONDS = { unit: "s", deviceClass: "duration" };

/** The unit gives each time in minutes (mode 0x) or hours (mode 1x). Minutes reach further. */
function time(mode: number, poll: number, details: Details = {}): Property<FrameAddress> {
  return reading(sense(`580${mode}`, `D80${mode}{time}`, `D81${mode}{hours}`), {
    ...OF_TAKE,
    ...SECONDS,
    ...RARE,
    follows: ["playback"],
    poll: whileMoving(poll),
    ...details,
  });
}

export const transport: Properties<FrameAddress> = {
  playback: status(STATUS, {
    // The unit is "loading" while it writes information to the card.
    options: {
      no_media: "00",
      stopped: "10",
      playing: "11",
      paused: "12",
      recording: "81",
      record_ready: "82",
      loading: "83",
    },
    unknown: ["FF"],
  }),
  media: indicator(STATUS, { codec: mediaPresence }),
  stop: press("10", {}, { reaches: "stopped" }),
  play: press("12", {}, { reaches: "playing" }),
  pause: press("1401", { description: "Pauses playback; `record_ready` pauses a recording." }, { reaches: "paused" }),
  record: press("1300", { description: "Starts recording, by way of record-ready." }, { armWith: "1301" }),
  record_ready: press(
    "1301",
    { icon: "mdi:record-circle-outline", description: "Gets ready to record, or pauses a recording." },
    { reaches: "record_ready" },
  ),
  take_increment: press("1302", {
    ...JUMP,
    icon: "mdi:content-cut",
    description: "Starts a new take while recording.",
  }),
  fast_forward: press("1600", { icon: "mdi:fast-forward", description: "Searches forward until stop, play or pause." }),
  rewind: press("1601", { icon: "mdi:rewind", description: "Searches backward until stop, play or pause." }),
  next: press("1A00", JUMP),
  previous: press("1A01", { ...JUMP, description: "Goes to the start of the take, or from there to the take before." }),
  call: press("1D", { ...JUMP, ...RARE, description: "Returns to where playback last began, and pauses." }),
  scrabble: toggle<FrameAddress>(
    { set: "15{value}" },
    { ...ON_OFF, ...RARE, stateless: true, description: "Jog mode. The unit cannot be asked for it." },
  ),
  scrabble_forward: press("1510", { ...JUMP, ...RARE, description: "Moves forward in jog mode." }),
  scrabble_backward: press("1511", { ...JUMP, ...RARE, description: "Moves backward in jog mode." }),

  // The manual calls the return's third digit "tens" again; it is the thousands.
  track: range(
    { ...sense("55", "D5??{number}"), set: "23{number}", notices: ["F603"], illegal: NO_SUCH_TAKE },
    {
      ...TAKES,
      ...OF_FOLDER,
      codec: ordinal,
      refreshes: POSITION,
      description: "The take. Setting it while stopped starts playback.",
    },
  ),
  track_search: structured<FrameAddress>(
    { set: "23{value}", illegal: NO_SUCH_TAKE },
    {
      ...trackSearch,
      ...JUMP,
      example: { track: 2, operation: "pause" },
      description: "Goes to a take, and then does the optional `operation`: stop, play or pause.",
    },
  ),
  time_search: structured<FrameAddress>(
    { set: "2C{value}", illegal: "there is no such take, or it is shorter" },
    {
      ...timeSearch,
      ...JUMP,
      example: { track: 2, seconds: 90, frames: 0, operation: "pause" },
      description: "Goes to a time in a take. `frames` and `operation` (stop, play or pause) are optional.",
    },
  ),
  track_count: reading(
    { ...sense("5D", "DD{number}????????"), notices: ["F603"] },
    { ...OF_FOLDER, follows: ["playback"] },
  ),
  total_time: reading(sense("5D", "DD????{time}"), {
    ...OF_FOLDER,
    ...SECONDS,
    ...RARE,
    description: "The length of all takes in the folder.",
  }),
  title: info(
    { ...sense("59{subject}", "D9{subject}{value}"), subject: "track", notices: ["F603"], illegal: NO_TITLE },
    OF_TAKE,
  ),
  track_title: listing(
    { ...sense("59{argument}", "D9{subject}{value}"), lookup: byNumber("track", "title"), illegal: NO_TITLE },
    {
      ...OF_FOLDER,
      argument: TAKES,
      description: "The name of the take with this number.",
    },
  ),
  duration: reading(
    { ...sense("57", "D7????{time}"), notices: ["F603"] },
    { ...OF_TAKE, ...SECONDS, follows: ["playback"] },
  ),
  elapsed: time(0, 1),
  remaining: time(1, 1, { description: "While recording, the time until the file reaches its largest size." }),
  total_elapsed: time(2, 5, { description: "The time since the start of the folder." }),
  total_remaining: time(3, 5, {
    description: "The time to the end of the folder; while recording, until the card is full.",
  }),
  timecode: info(sense("5814", "D8{value}"), {
    ...RARE,
    codec: timecode,
    read: "on_request",
    description: "Hours, minutes, seconds and frames when last asked for.",
  }),
};
