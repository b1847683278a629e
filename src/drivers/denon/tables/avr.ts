import { choice, defineModel, type Model, toggle } from "../../../model/index.js";
import { at, type DenonAddress } from "../address.js";
import { audioSettings, channelLevels } from "./avr-audio.js";
import { NETWORK_PLAYER, TUNER } from "./avr-media.js";
import { receiverNotes } from "./avr-notes.js";
import { channels, SERVICES, type Series, sources } from "./avr-series.js";
import { soundModes } from "./avr-sound-modes.js";
import { INFORMATION, OWNER_SOURCES, systemSettings } from "./avr-system.js";
import { videoSettings } from "./avr-video.js";
import { playSource, quickSelect, zone, zoneVolume } from "./avr-zones.js";
import { only, options, power, SCALE_CHECKED, sleepTimer, stepped, type Table } from "./common.js";

export function mainZone(series: Series): Table {
  return {
    system_power: power(at("PW"), { featured: false, description: "On while any zone is." }),
    power: toggle(at("ZM")),
    ...stepped("volume", zoneVolume("MV", 0.5)),
    mute: toggle(at("MU")),
    ...OWNER_SOURCES,
    source: choice(at("SI", "SI?", { inputs: Object.values(sources(series)).flat(), inexact: SERVICES }), {
      options: sources(series),
    }),
    play_source: playSource("SI", "source"),
    ...soundModes(series),
    ...quickSelect("MSQUICK"),
    sleep_timer: sleepTimer("sleep_timer", at("SLP"), 120),
    audio_input: options(
      at("SD"),
      { Auto: "AUTO", HDMI: "HDMI", Digital: "DIGITAL", Analog: "ANALOG", ARC: "ARC", "No Input": "NO" },
      { reportOnly: ["ARC", "No Input"] },
    ),
    decode_mode: options(at("DC"), { Auto: "AUTO", PCM: "PCM", DTS: "DTS" }),
  };
}

export function receiver(series: Series, description: string): Model<DenonAddress> {
  const name = `AVR-X${series}W`;
  return defineModel({
    id: `denon-${name.toLowerCase()}`,
    vendor: "Denon",
    name,
    description,
    ...SCALE_CHECKED,
    port: 23,
    serial: series >= 3200 ? { baud: 9600 } : undefined,
    identifiesAs: [name],
    notes: receiverNotes(series),
    properties: {
      ...mainZone(series),
      ...zone(2, series),
      ...only(series >= 4200, zone(3, series)),
      ...NETWORK_PLAYER,
      ...TUNER,
      ...audioSettings(series),
      ...channelLevels(channels(series)),
      ...videoSettings(series),
      ...systemSettings(series),
      ...INFORMATION,
    },
  });
}
