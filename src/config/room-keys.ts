import type { KeySpecs } from "../yaml/field.js";

export const MOST_ROOMS = 500;
export const MOST_ACTIVITIES = 50;
export const MOST_MEMBERS = 32;

export const ROOM_KEYS: KeySpecs = {
  name: { type: "text", description: "The name that people see; made from the room's id when absent." },
  area: { type: "text", description: "The area that Home Assistant suggests." },
  volume: { type: "text", description: "The member whose volume and mute are the room's." },
  keep_on: { type: "list", description: "Members that this room never switches off." },
  activities: { type: "map", description: "The activities, by the names that people choose them by." },
};

export const ACTIVITY_KEYS: KeySpecs = {
  members: {
    type: "map",
    description: "The settings of each member, which is a device's id, or DEVICE.PREFIX for a zone or a bus unit.",
  },
  volume: { type: "text", description: "The member whose volume and mute are the room's during this activity." },
  controls: {
    type: "text",
    description: "The member that gets keys and transport, and gives title and picture; `volume` when absent.",
  },
};
