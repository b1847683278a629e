import { decodeOnly, indicator, info, reading, status, type Value } from "../../../model/index.js";
import { at } from "../address.js";
import { matching, utf8Name } from "./codecs.js";
import { DIAGNOSTIC, OF_THE_INPUT, type Table } from "./common.js";

const KINDS = { LPCM: "LPC", MP3: "MP3", WMA: "WMA", AAC: "AAC", FLAC: "FLC", ALAC: "ALC", AIFF: "AIF", DSD: "DSD" };
const NO_STREAM = { "Signal Unlock": "ULC", Unsupported: "USP" };
const FORMATS = { ...KINDS, ...NO_STREAM };
const RATES = new Map(
  Object.entries({ "032": 32, "044": 44.1, "048": 48, "088": 88.2, "096": 96, "176": 176.4, "192": 192 }),
);
const DSD_RATES = new Map(Object.entries({ "064": 2822.4, "128": 5644.8 }));

/** `FLC176`: three letters for the kind of stream, then its rate. */
const STREAM = /^(?:(ULC|USP)|([A-Z][A-Z0-9]{2})(\d{3}))$/;

function formatOf(code: string): Value | undefined {
  if (!STREAM.test(code)) return undefined;
  const kind = code.slice(0, 3);
  return Object.entries(FORMATS).find(([, known]) => known === kind)?.[0] ?? kind;
}

function rateOf(code: string): Value | undefined {
  const [whole, , kind, rate = ""] = STREAM.exec(code) ?? [];
  return whole && ((kind === "DSD" ? DSD_RATES : RATES).get(rate) ?? null);
}

const OF_THE_STREAM = { ...OF_THE_INPUT, follows: ["title"], ...DIAGNOSTIC };

export const STREAM_FORMAT: Table = {
  audio_format: status(at("SSFMT"), { options: FORMATS, codec: decodeOnly(formatOf), ...OF_THE_STREAM }),
  sample_rate: reading(at("SSFMT"), { codec: decodeOnly(rateOf), ...OF_THE_STREAM }),
};

const NETWORK = { read: "late", featured: false, ...DIAGNOSTIC } as const;

export const NETWORK_INFORMATION: Table = {
  network_name: info(at("NSINFFRN ", "NSINF?"), { codec: utf8Name, ...NETWORK }),
  network_connection: status(at("NSINFAFF ", "NSINF?"), { options: { Wired: "WIRD", Wireless: "WILS" }, ...NETWORK }),
  ssid: info(at("NSINFSD", "NSINF?", { reportedAs: (code) => ` ${code}` }), { codec: utf8Name, ...NETWORK }),
  dhcp: indicator(at("NSINFDHC ", "NSINF?"), NETWORK),
  ip_address: info(at("NSINFIPA ", "NSINF?"), { codec: matching(/^\d{1,3}(\.\d{1,3}){3}$/), ...NETWORK }),
  mac_address: info(at("NSINFMAC:", "NSINF?"), { codec: matching(/^[0-9A-F]{12}$/i), ...NETWORK }),
};
