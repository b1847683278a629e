import {
  action,
  choice,
  decodeOnly,
  info,
  keys,
  listing,
  numberChoice,
  reading,
  status,
  toggle,
  type Value,
  withSpecial,
} from "../../../model/index.js";
import { at, send } from "../address.js";
import { fieldText } from "../framing.js";
import type { Series } from "./avr-series.js";
import { matching, utf8Name } from "./codecs.js";
import { CONFIG, DIAGNOSTIC, OF_THE_INPUT, only, options, type Table } from "./common.js";

const MENU_KEYS = {
  up: "CUP",
  down: "CDN",
  left: "CLT",
  right: "CRT",
  ok: "ENT",
  back: "RTN",
  menu: "MEN ON",
  option: "OPT",
  info: "INF",
  channel_level: "CHL",
};

export function systemSettings(series: Series): Table {
  return {
    key: keys(send("MN"), MENU_KEYS),
    setup_menu: toggle(at("MNMEN ", "MNMEN?"), { icon: "mdi:menu", featured: false }),
    all_zone_stereo: toggle(at("MNZST ", "MNZST?"), { icon: "mdi:speaker-multiple", featured: false }),
    auto_standby: numberChoice(at("STBY"), {
      codes: [
        [0, "OFF"],
        [15, "15M"],
        [30, "30M"],
        [60, "60M"],
      ],
      featured: false,
    }),
    eco_mode: options(at("ECO"), { Off: "OFF", Auto: "AUTO", On: "ON" }, { icon: "mdi:leaf" }),
    display_brightness: choice(at("DIM "), { options: { Bright: "BRI", Dim: "DIM", Dark: "DAR", Off: "OFF" } }),
    display_brightness_next: action(send("DIM "), "SEL", CONFIG),
    remote_lock: toggle(send("SYREMOTE LOCK "), { assumed: true, icon: "mdi:remote-off", ...CONFIG }),
    panel_lock: options(
      send("SYPANEL"),
      { Off: " LOCK OFF", Panel: " LOCK ON", "Panel and Volume": "+V LOCK ON" },
      { assumed: true, closed: true, icon: "mdi:lock" },
    ),
    ...only(series >= 3200, { trigger1: toggle(at("TR1 ", "TR?"), CONFIG) }),
    ...only(series >= 4200, { trigger2: toggle(at("TR2 ", "TR?"), CONFIG) }),
    remote_maintenance: toggle(at("RM ", "RM ?", { reportedAs: (code) => (code === "STA" ? "ON" : "OFF") }), {
      on: ["STA", "ON"],
      off: ["END", "OFF"],
      needs: "allow_dangerous",
      read: "on_request",
      ...CONFIG,
      description: "Opens the receiver to remote service by an installer.",
    }),
    upgrade_id: info(at("UGIDN ", "UGIDN"), {
      codec: withSpecial(matching(/^\d{12}$/), [[null, "NG"]]),
      read: "on_request",
      intrusive: true,
      ...DIAGNOSTIC,
      featured: false,
      description: "The number for ordering an upgrade. Asking also puts it on the front panel.",
    }),
  };
}

/** `SSFUNMPLAY Media Player`: a source's code, and a label that may be empty. `GDN` lines name no input. */
function sourceLabel(line: string): Value | undefined {
  const [, code, label = ""] = /^([A-Z0-9/.]{2,12})(?: (.*))?$/s.exec(line) ?? [];
  return code === undefined || /^(END|GDN.*)$/.test(code) ? undefined : { code, name: fieldText(label) };
}

function sourceUse(line: string): Value | undefined {
  const [, code, use] = /^([A-Z0-9/.]{2,12}) (USE|DEL)$/.exec(line) ?? [];
  return code === undefined ? undefined : { code, hidden: use === "DEL" };
}

const ODD_RATES = new Map([
  ["NON", null],
  ["441", 44.1],
  ["882", 88.2],
  ["176", 176.4],
  ["192", 192],
]);

/** Three characters, such as `48K` or `441`. */
function sampleRate(code: string): Value | undefined {
  return /^\d{2,3}(\.\d)?K$/.test(code) ? Number.parseFloat(code) : ODD_RATES.get(code);
}

const OWNER_LIST = { read: "first", inStandby: true, featured: false, ...DIAGNOSTIC } as const;

/** Lines that the manual lacks and real receivers send. They are read before the source, which they rename. */
export const OWNER_SOURCES: Table = {
  source_labels: listing(at("SSFUN", "SSFUN ?", { list: "sources" }), {
    codec: decodeOnly(sourceLabel),
    ...OWNER_LIST,
    description: "The names that the owner gave to inputs, which replace the usual ones in every list of sources.",
  }),
  source_visibility: listing(at("SSSOD", "SSSOD ?", { list: "sources" }), {
    codec: decodeOnly(sourceUse),
    ...OWNER_LIST,
    description: "The inputs that the owner has hidden, which leave every list of sources.",
  }),
};

export const SIGNAL = { ...OF_THE_INPUT, follows: ["sound_mode_detail"], featured: false, ...DIAGNOSTIC };

/** More lines that the manual lacks. */
export const INFORMATION: Table = {
  audio_format: status(at("SSINFAISSIG "), {
    options: {
      Analog: "01",
      PCM: "02",
      "Dolby Digital": "03",
      DTS: "06",
      "DTS-HD High Resolution": "08",
      "DTS-HD Master Audio": "09",
    },
    ...SIGNAL,
    description: "The incoming signal. A format whose meaning is disputed is shown as the receiver's number for it.",
  }),
  sample_rate: reading(at("SSINFAISFSV "), { codec: decodeOnly(sampleRate), ...SIGNAL }),
  network_name: info(at("NSFRN "), { codec: utf8Name, read: "late", featured: false, ...DIAGNOSTIC }),
  firmware: info(at("SSINFFRMAVR ", "SSINFFRM ?"), {
    codec: matching(/^(?=.*\d)[A-Z\d][A-Z\d.-]+$/i),
    featured: false,
  }),
};
