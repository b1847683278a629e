import { defineModel, inGroup, type Model, type UnitName } from "../../../model/index.js";
import type { DenonAddress } from "../address.js";
import { INFORMATION } from "./any-avr-information.js";
import { anyReceiverNotes } from "./any-avr-notes.js";
import { anySettings, anyTuner, type Vendor } from "./any-avr-settings.js";
import { anySoundModes } from "./any-avr-sound-modes.js";
import { mainZone } from "./avr.js";
import { NETWORK_PLAYER } from "./avr-media.js";
import { NETWORK_SOURCES, SERVICES, sources, videoSources } from "./avr-series.js";
import { quickSelect, zone } from "./avr-zones.js";
import { power, type Row, SCALE_CHECKED, type Table } from "./common.js";
import { asFeature, eachAsFeature, modelName, withOptions } from "./features.js";
import { asciiDisplay, nowPlayingIfShown } from "./player.js";

const MORE_SOCKETS = {
  "8K": "8K",
  "Game 1": "GAME1",
  "Game 2": "GAME2",
  ...Object.fromEntries(["AUX3", "AUX4", "AUX5", "AUX6", "AUX7"].map((code) => [code, code])),
  // Until about 2011.
  ...Object.fromEntries(["HDP", "DVR", "VCR", "TV/CBL", "SAT", "V.AUX"].map((code) => [code, code])),
  Dock: "DOCK",
};
const MORE_NETWORK_SOURCES = {
  "NET/USB": "NET/USB",
  iPod: "IPOD",
  "iPod Direct": "IPOD DIRECT",
  "USB Direct": "USB DIRECT",
  Spotify: "SPOTIFY",
  "Last.fm": "LASTFM",
  Flickr: "FLICKR",
};
const MORE_SOURCES = {
  ...MORE_SOCKETS,
  ...MORE_NETWORK_SOURCES,
  "HD Radio": "HDRADIO",
  DAB: "DAB",
  XM: "XM",
  Sirius: "SIRIUS",
};
const SCREEN = { lastFlaggedLine: 7, sources: Object.keys({ ...NETWORK_SOURCES, ...MORE_NETWORK_SOURCES }) };
const INPUTS = Object.values({ ...sources(4200), ...MORE_SOURCES }).flat();

const ONE_ZONE_UNITS = ["AVR-S650H", "NR1508"];

function named(table: Table, form: RegExp): Table {
  return Object.fromEntries(Object.entries(table).filter(([name]) => form.test(name)));
}

/** No input is listed before the unit has shown it. */
function anySource(row: Row | undefined): Row {
  const list = withOptions(row, MORE_SOURCES, Object.keys(sources(4200)));
  return {
    ...list,
    address: { ...list.address, inputs: INPUTS, inexact: [...SERVICES, "Spotify", "Last.fm", "Flickr"] },
  };
}

/** Marantz calls it Smart Select. */
function anyQuickSelect(vendor: Vendor, zonePrefix: string, group?: string): Table {
  const rows = quickSelect(zonePrefix + (vendor === "Marantz" ? "SMART" : "QUICK"));
  return group ? asFeature(`${group}_quick_select`, inGroup(group, rows)) : asFeature("quick_select", rows);
}

function anyMainZone(vendor: Vendor): Table {
  const table = mainZone(4200);
  return {
    ...eachAsFeature(table, "player"),
    ...named(table, /^(power|volume(_up|_down)?|mute)$/),
    source: anySource(table.source),
    audio_input: {
      ...withOptions(table.audio_input, { eARC: "EARC" }),
      reportOnly: ["ARC", "eARC", "No Input"],
      feature: "audio_input",
    } as Row,
    ...anySoundModes(),
    ...anyQuickSelect(vendor, "MS"),
  };
}

function anyZone(number: 2 | 3, vendor: Vendor): Table {
  const group = `zone${number}`;
  const table = zone(number, 4200);
  return {
    // Nothing would show that both the zone and the network player are there.
    ...eachAsFeature(named(table, /^(?!.*play_source)/)),
    ...asFeature(group, {
      ...named(table, /^zone\d_(power|volume(_up|_down)?|mute)$/),
      [`${group}_source`]: anySource(table[`${group}_source`]),
    }),
    ...anyQuickSelect(vendor, `Z${number}`, group),
  };
}

function wholeTable(vendor: Vendor): Table {
  const table: Table = {
    ...eachAsFeature({ model_name: modelName("SYMO", "SYMO") }),
    ...anyMainZone(vendor),
    ...anyZone(2, vendor),
    ...anyZone(3, vendor),
    ...asFeature("player", { ...NETWORK_PLAYER, ...nowPlayingIfShown(SCREEN), ...asciiDisplay(SCREEN) }),
    ...anyTuner(),
    ...anySettings(vendor),
    ...eachAsFeature(INFORMATION),
  };
  const pictures = Object.keys(videoSources(4200));
  return { ...table, video_select_source: withOptions(table.video_select_source, MORE_SOCKETS, pictures) };
}

/** One table for every generation. It holds all that any receiver has, and the unit shows which of that it does. */
export function anyReceiver(vendor: Vendor): (unit?: UnitName) => Model<DenonAddress> {
  const model = defineModel<DenonAddress>({
    id: `${vendor.toLowerCase()}-avr`,
    vendor,
    name: "AV receiver",
    description:
      "AV receivers and processors from about 2008 on. One that is not listed here works under this table's own id.",
    basis: "reports",
    ...SCALE_CHECKED,
    port: 23,
    serial: { baud: 9600 },
    adapt: (table, options) => (options.one_zone ? { ...table, power: power() } : table),
    notes: anyReceiverNotes(vendor),
    properties: wholeTable(vendor),
  });
  return (unit) => {
    const one_zone = {
      type: "boolean",
      default: ONE_ZONE_UNITS.includes(unit?.name ?? ""),
      description: `Makes \`power\` switch the whole unit, for a receiver without zones on which it does not work otherwise. The ${ONE_ZONE_UNITS.join(" and ")} have it on.`,
    } as const;
    return { ...model, options: { ...SCALE_CHECKED.options, one_zone } };
  };
}
