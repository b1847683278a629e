import {
  action,
  type Codec,
  choice,
  type Details,
  InvalidValue,
  info,
  numberChoice,
  type Properties,
  type Property,
  quote,
  range,
  structured,
  text,
  toggle,
  type Value,
  withSpecial,
} from "../../../model/index.js";
import { pad } from "../../shared/pad.js";
import { asked, command, type PacketAddress, setting } from "../address.js";
import { checkPacketLength, parseCommandList, writeCommandList } from "../command-list.js";
import { clockCodec, instantOf, localTime, parseClock, parseYearly, spanCodec, yearlyCodec } from "./calendar.js";
import { digits, encodeOnly, field, fieldsOf, ON_OFF, part } from "./codecs.js";
import { ADMIN, TUNING } from "./levels.js";

const LINK: PacketAddress = { ...ADMIN, cutsLink: true };
const DANGEROUS: Details = { ...TUNING, needs: "allow_dangerous" };
const CLOCK_TOLERANCE = 5000;

function dotted(parts: readonly string[] | null): string | undefined {
  const numbers = parts?.slice(1).map(Number);
  return numbers?.every((number) => number <= 255) ? numbers.join(".") : undefined;
}

function parseAddress(typed: string): string {
  const address = dotted(/^(\d{1,3})\.(\d{1,3})\.(\d{1,3})\.(\d{1,3})$/.exec(typed.trim()));
  if (address) return address;
  throw new InvalidValue(`${quote(typed)} is not an IPv4 address; send something like 192.0.2.20.`);
}

function parseMask(typed: string): string {
  const mask = parseAddress(typed);
  const bits = mask.split(".").map((byte) => Number(byte).toString(2).padStart(8, "0"));
  if (/^1+0*$/.test(bits.join(""))) return mask;
  throw new InvalidValue(`${quote(typed)} is not a subnet mask; send something like 255.255.255.0.`);
}

const addressCodec: Codec = {
  encode: (value) => String(value).replace(/(\d+)\.?/g, (_, byte) => pad(Number(byte), 3)),
  decode: (code) => dotted(/^(\d{3})(\d{3})(\d{3})(\d{3})$/.exec(code)),
};

const IPV4 = { ...DANGEROUS, maxLength: 20, parse: parseAddress, codec: addressCodec };

function yearly(head: string, example: string): Property<PacketAddress> {
  const description = "Month, day and time.";
  return text(setting(head, ADMIN), {
    ...TUNING,
    maxLength: 20,
    parse: parseYearly,
    codec: yearlyCodec,
    example,
    description,
  });
}

function password(head: string, description: string): Property<PacketAddress> {
  return text(command(head, ADMIN), { ...DANGEROUS, secret: true, maxLength: 8, charset: "latin1", description });
}

function isNearly(sent: Value, read: Value): boolean {
  return Math.abs(instantOf(String(read)) - instantOf(String(sent))) <= CLOCK_TOLERANCE;
}

type Relay = { readonly commands: readonly string[] };

function parseRelay(input: unknown): Relay {
  const fields = Array.isArray(input) ? { commands: input } : fieldsOf(input, ["commands"]);
  const commands = field(fields, "commands", parseCommandList);
  checkPacketLength(`RP${writeCommandList(commands)}`);
  return { commands };
}

export const system: Properties<PacketAddress> = {
  mute_mode: choice(setting("PXSTNM", ADMIN), {
    options: { Music: "MU", All: "AL" },
    category: "config",
    icon: "mdi:volume-off",
    description: "Whether the system mute silences the music alone, or everything.",
  }),

  ip_address: text(setting("IP", LINK), {
    ...IPV4,
    parse: (typed) => (typed.trim().toLowerCase() === "auto" ? "auto" : parseAddress(typed)),
    codec: withSpecial(addressCodec, [["auto", "AUTO00000000"]]),
    example: "192.0.2.20",
    description: "An address, or `auto` for DHCP.",
  }),
  subnet_mask: text(setting("SM", LINK), { ...IPV4, parse: parseMask, example: "255.255.255.0" }),
  gateway: text(setting("GW", LINK), { ...IPV4, example: "192.0.2.1" }),
  ip_control_port: range(setting("Ip", LINK), { ...DANGEROUS, min: 1, max: 65535, codec: digits(5) }),
  mac_address: info(asked("MA"), {
    category: "diagnostic",
    read: "late",
    codec: part(/^((?:[\dA-F]{2}[:-]?){6})$/i, (hex) => hex.toUpperCase().match(/\w\w/g)?.join(":")),
  }),
  rs232_baud_rate: numberChoice(setting("PXSTB2", { ...LINK, query: "?PXSTBR", reports: ["PXSTB2", "PXSTBR"] }), {
    ...DANGEROUS,
    label: "RS-232 baud rate",
    codes: [
      [9600, "09600"],
      [38400, "38400"],
    ],
  }),
  rs422_baud_rate: numberChoice(setting("PXSTB4", { ...LINK, unlisted: true }), {
    ...DANGEROUS,
    label: "RS-422 baud rate",
    codes: [
      [38400, "038400"],
      [115200, "115200"],
    ],
  }),

  clock: text(setting("PXSTTM", { ...ADMIN, agrees: isNearly }), {
    ...TUNING,
    maxLength: 30,
    parse: parseClock,
    codec: clockCodec,
    example: "2026-03-29 14:05:00",
    icon: "mdi:clock-outline",
    description: "The mixer's local time when it was last read.",
  }),
  sync_clock: {
    ...action(command("PXSTTM", ADMIN)),
    codec: encodeOnly(() => clockCodec.encode(localTime())),
    category: "config",
    icon: "mdi:clock-check-outline",
    refreshes: ["clock"],
    description: "Sets the mixer's clock to the bridge's local time.",
  },
  daylight_saving: toggle(setting("dS", ADMIN), { ...TUNING, ...ON_OFF }),
  daylight_saving_start: yearly("ds", "03-29 02:00"),
  daylight_saving_end: yearly("de", "10-25 03:00"),
  daylight_saving_offset: range(setting("do", ADMIN), { ...TUNING, min: 0, max: 1439, unit: "min", codec: spanCodec }),

  admin_password: password("PD", "Changes the administrator's password. Change the option `password` to match."),
  operator_password: password("Op", "Changes the operator's password. Change the option of this name to match."),
  firmware: info(asked("VN"), { codec: part(/^(\d{8})/) }),
  model_name: info(asked("VN"), { codec: part(/^\d{8}(.*)$/s), category: "diagnostic", read: "late" }),

  repeater: structured(command("RP"), {
    stateless: true,
    needs: "allow_raw",
    parse: parseRelay,
    codec: encodeOnly(({ commands }: Relay) => writeCommandList(commands)),
    example: { commands: ["@02353"] },
    description: "Sends packets to the unit on the repeater port, past every check.",
  }),
};
