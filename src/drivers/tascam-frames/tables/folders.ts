import { choice, decimal, info, listing, type Properties, range, reading, structured } from "../../../model/index.js";
import type { FrameAddress } from "../address.js";
import { OF_CARD, OF_FOLDER, POSITION, preset, press, RARE, sense, UNANNOUNCED } from "./blocks.js";
import { ordinal } from "./codecs.js";
import { byFolder, byNumber, FOLDERS, folderSearch, PROJECTS, parseFolder, rebuildArea } from "./searches.js";

const NO_NAME = "it does not exist, or its name is not ASCII";
const NO_SUCH_FOLDER = "there is no such folder, or it is the current one already";

/** Another project may well have the same folder and take numbers, so no change of those would show it. */
const NEW_PROJECT = {
  refreshes: [
    "folder",
    "folder_name",
    "folder_count",
    "track",
    "track_count",
    "title",
    "duration",
    "mark_count",
    "flash_page",
    "flash_slot",
    "flash_ready_slots",
    ...POSITION,
  ],
};

const REBUILD: FrameAddress = {
  acknowledgements: ["FF02C200", "FF42C200"],
  illegal: "there is no such folder or project, or the firmware is older than 1.30",
};
const DANGEROUS = { needs: "allow_dangerous" } as const;

export const folders: Properties<FrameAddress> = {
  slot: choice(
    { ...preset("7F01", "FF01"), notices: ["F603"] },
    {
      ...UNANNOUNCED,
      options: { "Slot 1": "00", "Slot 2": "01" },
      read: "first",
      refreshes: ["playback"],
      icon: "mdi:sd",
      description: "The card slot in use.",
    },
  ),
  // The manual gives the return eight digits, and explains four.
  folder: range(
    {
      ...sense("7F0255", "FF02D5{number}", "FF02D5{number}????"),
      set: "7F0223{number}",
      notices: ["F603"],
      illegal: NO_SUCH_FOLDER,
    },
    { ...FOLDERS, ...OF_CARD, ...UNANNOUNCED, codec: ordinal },
  ),
  folder_search: structured<FrameAddress>(
    { set: "7F0223{value}", illegal: NO_SUCH_FOLDER },
    {
      ...folderSearch,
      ...NEW_PROJECT,
      example: { folder: 2, project: 2 },
      description: "Goes to a folder of any project.",
    },
  ),
  folder_count: reading(
    { ...sense("7F025D", "FF02DD{number}"), onlyWhenAsked: true },
    { ...OF_FOLDER, ...UNANNOUNCED, ...RARE, description: "The number of folders in the current project." },
  ),
  folder_name: info(
    {
      ...sense("7F0259{subject}", "FF02D9{subject}{value}"),
      subject: "folder",
      onlyWhenAsked: true,
      notices: ["F603"],
      illegal: NO_NAME,
    },
    { ...OF_FOLDER, icon: "mdi:folder-music" },
  ),
  folder_name_by_number: listing(
    { ...sense("7F0259{argument}", "FF02D9{subject}{value}"), lookup: byFolder, illegal: NO_NAME },
    {
      ...OF_CARD,
      argument: { type: "text", parse: parseFolder },
      description: 'The name of the folder with this number, or of `{"folder":3,"project":2}`.',
    },
  ),
  project: range<FrameAddress>(
    { set: "7F02230000{number}", illegal: "there is no such project, or it is the current one already" },
    {
      ...PROJECTS,
      ...NEW_PROJECT,
      ...RARE,
      stateless: true,
      description: "Opens a project. The unit cannot be asked which one is open.",
    },
  ),
  project_count: reading(sense("7F025E", "FF02DE{number}"), { ...OF_CARD, ...UNANNOUNCED, ...RARE }),
  project_name: listing(
    { ...sense("7F025A{argument}", "FF02DA{subject}{value}"), lookup: byNumber("project", "name"), illegal: NO_NAME },
    {
      ...OF_CARD,
      argument: PROJECTS,
      description: "The name of the project with this number.",
    },
  ),
  project_folder_count: listing(
    {
      ...sense("7F025D{argument}", "FF02DD{number}"),
      lookup: byNumber("project", "folder_count"),
      illegal: "there is no such project",
    },
    {
      ...OF_CARD,
      codec: decimal(),
      argument: PROJECTS,
      description: "The number of folders in the project with this number.",
    },
  ),
  rebuild: press("7F0242", { ...DANGEROUS, description: "Rebuilds the current folder." }, REBUILD),
  rebuild_area: structured(
    { ...REBUILD, set: "7F0242{value}" },
    {
      ...rebuildArea,
      ...DANGEROUS,
      example: { folder: 2, project: 1 },
      description: "Rebuilds a folder, of the current project unless one is given. 0 for both is the whole card.",
    },
  ),
};
