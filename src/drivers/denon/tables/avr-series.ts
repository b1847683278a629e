/** The four receivers of 2015, from the smallest up. Each has nearly all that the one before it has. */
export type Series = 1200 | 2200 | 3200 | 4200;

export const NETWORK_SOURCES = {
  Bluetooth: "BT",
  "iPod/USB": ["USB/IPOD", "USB", "IPD"],
  "Online Music": "NET",
  "Internet Radio": ["IRADIO", "IRP"],
  "Media Server": "SERVER",
  Favorites: ["FAVORITES", "FVP"],
  Pandora: "PANDORA",
  SiriusXM: "SIRIUSXM",
};

/** A receiver may report each of these as Online Music, through which it plays them. */
export const SERVICES = ["Internet Radio", "Media Server", "Favorites", "Pandora", "SiriusXM"];

/** The inputs that `SV` can take a picture from. */
export function videoSources(series: Series): Record<string, string> {
  return {
    "CBL/SAT": "SAT/CBL",
    DVD: "DVD",
    "Blu-ray": "BD",
    Game: "GAME",
    "Media Player": "MPLAY",
    "TV Audio": "TV",
    AUX1: "AUX1",
    ...(series >= 2200 ? { AUX2: "AUX2", CD: "CD" } : {}),
  };
}

export function sources(series: Series): Record<string, string | string[]> {
  return {
    ...videoSources(series),
    ...(series >= 4200 ? { Phono: "PHONO" } : {}),
    Tuner: "TUNER",
    ...NETWORK_SOURCES,
  };
}

export function channels(series: Series): string[] {
  const usual = "FL FR C SW SL SR SBL SBR SB FHL FHR TFL TFR TML TMR FDL FDR SDL SDR";
  return (series >= 4200 ? `${usual} SW2 FWL FWR TRL TRR RHL RHR BDL BDR SHL SHR` : usual).split(" ");
}
