import {
  choice,
  inGroup,
  numberChoice,
  type RangeEntry,
  range,
  toggle,
  volume,
  withSpecial,
} from "../../../model/index.js";
import { at, type DenonAddress, send } from "../address.js";
import { onScaleOf, RECEIVER } from "../families.js";
import { SERVICES, type Series, sources } from "./avr-series.js";
import { digits, followedBy, halfSteps } from "./codecs.js";
import { CONFIG, only, type Row, setting, sleepTimer, stepped, type Table, tone } from "./common.js";

export function zoneVolume(prefix: string, step: number): Row {
  // Until about 2011, 99 was silence and 995 the half step above it.
  const address = at(prefix, `${prefix}?`, { silence: ["99", "995"] });
  return onScaleOf(RECEIVER, volume(address, { min: 0, max: 98, step, dbOffset: -80, codec: halfSteps() }));
}

export function level(address: DenonAddress, entry: Partial<RangeEntry> = {}): Row {
  return range(address, { min: -12, max: 12, step: 0.5, unit: "dB", codec: halfSteps(-50), ...CONFIG, ...entry });
}

export function playSource(prefix: string, source: string): Row {
  return choice(send(prefix, { echo: "perhaps" }), {
    options: { USB: "USB", "iPod Direct": "IPD", "Internet Radio": "IRP", Favorites: "FVP" },
    stateless: true,
    refreshes: [source],
    featured: false,
    description: "Selects the source and starts playing it.",
  });
}

export function quickSelect(prefix: string): Table {
  const slots = { min: 1, max: 5, icon: "mdi:star-outline" };
  return {
    quick_select: range(at(prefix, `${prefix} ?`), {
      ...slots,
      codec: withSpecial(digits(1), [[null, "0"]]),
      description: "Recalls a stored input, volume and sound mode; max_volume cannot bind the stored volume.",
    }),
    quick_select_store: range(send(prefix, { echo: "perhaps" }), {
      ...slots,
      ...CONFIG,
      stateless: true,
      codec: followedBy(digits(1), " MEMORY"),
      description: "Stores the present settings under this number.",
    }),
  };
}

/** Zone 2 or 3. Power, source and volume share the bare prefix and one query. */
export function zone(number: 2 | 3, series: Series): Table {
  const z = `Z${number}`;
  const group = `zone${number}`;
  const zoneLevel = (channel: string): Row => level(at(`${z}CV${channel} `, `${z}CV?`));
  return inGroup(group, {
    power: toggle(at(z)),
    source: choice(at(z, `${z}?`, { inexact: SERVICES }), {
      options: { ...sources(series), Source: "SOURCE" },
      description: '"Source" follows the main zone.',
    }),
    // The manual's half steps are ignored by real units.
    ...stepped("volume", zoneVolume(z, 1)),
    mute: toggle(at(`${z}MU`)),
    play_source: playSource(z, `${group}_source`),
    ...quickSelect(`${z}QUICK`),
    sleep_timer: { ...sleepTimer(`${group}_sleep_timer`, at(`${z}SLP`), 120), featured: false },
    auto_standby: numberChoice(at(`${z}STBY`), {
      codes: [
        [0, "OFF"],
        [120, "2H"],
        [240, "4H"],
        [480, "8H"],
      ],
      featured: false,
    }),
    ...only(series >= 2200, { ...stepped("level_fl", zoneLevel("FL")), ...stepped("level_fr", zoneLevel("FR")) }),
    ...only(series >= 3200, {
      channel_mode: choice(at(`${z}CS`), { options: { Stereo: "ST", Mono: "MONO" }, ...CONFIG }),
      high_pass_filter: setting(`${z}HPF`),
      // The manual's "00 = 0 dB" contradicts its own range and example.
      ...stepped("bass", tone(`${z}PSBAS `, 10, { ...CONFIG, featured: false })),
      ...stepped("treble", tone(`${z}PSTRE `, 10, { ...CONFIG, featured: false })),
    }),
    ...only(series >= 3200 && number === 2, {
      hdmi_audio: choice(at("Z2HDA ", "Z2HDA?"), { options: { Through: "THR", PCM: "PCM" }, ...CONFIG }),
    }),
  });
}
