// Decides where on a page each of a device's properties goes. It knows the vocabulary, and no model.
import type { PropertyDescription as Property } from "../../../device/description/description.js";
import { baseName, type Group, type Role } from "../../../device/description/players.js";

/** A property, and those that are folded into its row: its steps, and a volume's other scales. */
export interface Entry {
  readonly property: Property;
  readonly folded: readonly Property[];
}

export interface Section {
  readonly title: string;
  readonly entries: readonly Entry[];
}

export const TRANSPORT = [
  "previous",
  "rewind",
  "play",
  "play_pause",
  "pause",
  "stop",
  "fast_forward",
  "next",
  "record",
] as const;
export const SELECTORS = ["source", "active_source", "favorite", "sound_mode"] as const;

const DISPLAYED: readonly Role[] = [
  "playback",
  "title",
  "artist",
  "album",
  "station",
  "image_url",
  "elapsed",
  "duration",
];
const VOLUME = ["volume", "volume_up", "volume_down", "volume_level", "volume_db", "mute"] as const;
const SMALLEST_FAMILY = 4;
const KINDS = ["Controls", "Status", "Settings", "Diagnostics", "Restricted"] as const;

/** A part of the group's player, if the page's control for it fits: a lamp or a slider both shows and sets. */
export function playerPart({ readings, controls }: Group, role: Role): Property | undefined {
  const [reading, control] = [readings[role], controls[role]];
  if (role === "play_pause" && controls.play && controls.pause) return undefined;
  if (DISPLAYED.includes(role)) return control ? undefined : reading;
  if (control?.type === "number" && (control.min === undefined || control.max === undefined)) return undefined;
  return control?.type === "switch" || control?.type === "number" ? reading : control;
}

export function pictureMuteOf({ properties }: Group): Property | undefined {
  const property = properties.get("picture_mute");
  return property?.type === "switch" && property.settable && property.state && !property.needs ? property : undefined;
}

export function playerParts(group: Group): Property[] {
  const roles: Role[] = ["power", ...VOLUME, ...SELECTORS, ...TRANSPORT, ...DISPLAYED];
  return [...roles.map((role) => playerPart(group, role)), pictureMuteOf(group)].flatMap((part) => part ?? []);
}

function entriesOf(properties: readonly Property[]): Entry[] {
  const steps = new Map(properties.filter(({ type }) => type === "action").map((step) => [step.name, step]));
  const entries = properties.map((property): Entry => {
    const names =
      property.type === "number" && property.settable ? [`${property.name}_down`, `${property.name}_up`] : [];
    return { property, folded: names.flatMap((name) => steps.get(name) ?? []) };
  });
  const folded = new Set(entries.flatMap((entry) => entry.folded));
  return entries.filter(({ property }) => !folded.has(property));
}

function kindOf({ needs, category, settable }: Property): (typeof KINDS)[number] {
  if (needs) return "Restricted";
  if (category) return category === "config" ? "Settings" : "Diagnostics";
  return settable ? "Controls" : "Status";
}

function familyOf({ property }: Entry): string {
  return baseName(property).split("_")[0] ?? "";
}

/** The words with which all their labels start. */
function sharedWords(entries: readonly Entry[]): string {
  const [first = [], ...others] = entries.map(({ property }) => property.label.split(" "));
  const end = first.findIndex((word, at) => others.some((other) => other[at] !== word));
  return first.slice(0, end === -1 ? undefined : end).join(" ");
}

/** Many controls whose names start alike (tuner_, eq_) get a section of their own. */
function withFamilies(title: string, entries: readonly Entry[]): Section[] {
  const families = [...new Set(entries.map(familyOf))]
    .map((family) => entries.filter((entry) => familyOf(entry) === family))
    .filter((members) => members.length >= SMALLEST_FAMILY);
  const rest = entries.filter((entry) => !families.some((members) => members.includes(entry)));

  return [
    { title, entries: rest },
    ...families.map((members) => ({ title: sharedWords(members) || title, entries: members })),
  ];
}

/** All of a group that its player and its remote control do not show. */
export function sectionsOf(group: Group): Section[] {
  const elsewhere = new Set([...playerParts(group), ...group.keypads]);
  const entries = entriesOf([...group.properties.values()].filter((property) => !elsewhere.has(property)));
  return KINDS.flatMap((title) => {
    const members = entries.filter(({ property }) => kindOf(property) === title);
    return title === "Controls" || title === "Settings" ? withFamilies(title, members) : [{ title, entries: members }];
  }).filter((section) => section.entries.length > 0);
}

/** A number joins the word before it, so that "zone 2" does not find every name with a 2 in it. */
function searchable(text: string): string {
  return text.toLowerCase().replace(/(\p{L})\s+(\d)/gu, "$1$2");
}

/** The properties that hold every word, by group. Makers say "input" and "source" for one thing. */
export function search(groups: readonly Group[], query: string): Section[] {
  const words = searchable(query).split(/\s+/);
  const sections = groups.map(({ label, properties }): Section => {
    const matches = [...properties.values()].filter((property) => {
      const own = searchable(`${label} ${property.label} ${property.name}`);
      const text = /source|input/.test(own) ? `${own} source input` : own;
      return words.every((word) => text.includes(word));
    });
    return { title: label, entries: entriesOf(matches) };
  });
  return sections.filter(({ entries }) => entries.length > 0);
}
