import { choice, listing, type Properties, range, reading, toggle } from "../../../model/index.js";
import type { FrameAddress } from "../address.js";
import {
  OF_FOLDER,
  OF_TAKE,
  ON_OFF,
  POSITION,
  preset,
  press,
  RARE,
  SETTING,
  sense,
  UNANNOUNCED,
  whileMoving,
} from "./blocks.js";
import { flashPage, loadedSlots, markTime, ordinal } from "./codecs.js";
import { byNumber, MARKS, TAKES } from "./searches.js";

const NO_SUCH_MARK = "the take has no such mark";
const MARK_JUMP = { ...RARE, refreshes: POSITION };

export const marks: Properties<FrameAddress> = {
  mark: range(
    { ...sense("7F0355", "FF03D5{number}"), set: "7F0323{number}", illegal: NO_SUCH_MARK },
    {
      ...MARKS,
      ...OF_TAKE,
      ...MARK_JUMP,
      codec: ordinal,
      follows: ["playback"],
      poll: whileMoving(2),
      icon: "mdi:bookmark",
    },
  ),
  next_mark: press("1A20", MARK_JUMP),
  previous_mark: press("1A21", MARK_JUMP),
  mark_skip: choice<FrameAddress>(
    { set: "7F031A{value}" },
    {
      ...MARK_JUMP,
      options: { Next: "00", Previous: "01" },
      stateless: true,
      description: "The vendor command for `next_mark` and `previous_mark`.",
    },
  ),
  mark_count: reading(sense("7F035D", "FF03DD{number}"), {
    ...OF_TAKE,
    ...UNANNOUNCED,
    ...RARE,
    follows: ["playback"],
  }),
  mark_time: listing(
    { ...sense("7F0358{argument}", "FF03D8{subject}{value}"), lookup: byNumber("mark"), illegal: NO_SUCH_MARK },
    {
      ...OF_TAKE,
      codec: markTime,
      argument: MARKS,
      description: "The seconds and frames of the mark with this number.",
    },
  ),
};

const PAGE_CHANGED = ["FF04F6"];
const PAGE_TURN = { ...RARE, refreshes: ["flash_page"] };

export const flash: Properties<FrameAddress> = {
  flash_load: press(
    "17",
    { ...RARE, description: "Loads takes into memory, so that they start at once." },
    { acknowledgements: ["97"] },
  ),
  flash_start: range<FrameAddress>(
    { set: "19{number}", illegal: "the current folder has no such take" },
    {
      ...TAKES,
      ...RARE,
      stateless: true,
      refreshes: ["track", ...POSITION],
      icon: "mdi:flash",
      description: "Plays this take, from memory if it is loaded.",
    },
  ),
  flash_page: range(
    { ...preset("7F0400", "FF0480"), notices: PAGE_CHANGED, illegal: "there is no such flash page" },
    {
      ...OF_FOLDER,
      ...RARE,
      min: 1,
      max: 99,
      codec: flashPage,
    },
  ),
  next_flash_page: press("7F041A00", PAGE_TURN),
  previous_flash_page: press("7F041A01", PAGE_TURN),
  flash_slot: reading(
    { ...sense("7F0457", "FF04D7{number}"), notices: PAGE_CHANGED },
    { ...OF_TAKE, ...RARE, codec: ordinal, description: "The current flash slot." },
  ),
  flash_ready_slots: listing(
    { ...sense("7F045D", "FF04DD{value}"), notices: [...PAGE_CHANGED, "97"] },
    {
      ...OF_FOLDER,
      ...RARE,
      codec: loadedSlots,
      follows: ["flash_page"],
      description: "The numbers of the takes that are flash-loaded.",
    },
  ),
};

export const modes: Properties<FrameAddress> = {
  // The manual's list gives the return as FF0591, and its details as FF0511.
  online: toggle(
    {
      ...preset("7F0511", "FF0591", "FF0511"),
      notices: ["F610"],
      illegal: "ONLINE FUNCTION is not enabled on the unit",
    },
    {
      ...ON_OFF,
      icon: "mdi:broadcast",
      description: "On for online play, off for monitor play.",
    },
  ),
  chase: toggle(
    { ...preset("7F0600", "FF0680"), illegal: "it cannot chase now, or the firmware is older than 1.20" },
    {
      ...ON_OFF,
      ...SETTING,
      description: "Follows incoming timecode.",
    },
  ),
};
