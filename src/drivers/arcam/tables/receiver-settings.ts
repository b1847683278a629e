import {
  action,
  choice,
  type Details,
  info,
  integer,
  type Properties,
  type Property,
  range,
  status,
  text,
  toggle,
} from "../../../model/index.js";
import { type ByteAddress, command, echoed, order } from "../../shared/byte-commands/address.js";
import { SYSTEM_MODEL } from "../framing.js";
import { BRIGHTNESS } from "./amplifier.js";
import { backupPin, paddedText, parsePin, signAndMagnitude } from "./codecs.js";
import {
  factoryReset,
  HEADPHONE_OVERRIDE,
  HEADPHONES,
  REBOOT_ACTION,
  ROOM_EQ_NAMES,
  stepped,
  VERSION,
} from "./common.js";
import { mainKeys } from "./receiver-keys.js";
import type { Receiver } from "./receiver-series.js";

type Table = Properties<ByteAddress>;

const CONFIG = { category: "config", featured: false } as const;
const TRIM = { min: -10, step: 0.5, unit: "dB", codec: signAndMagnitude(0.5) };
const ON_BY_F1 = { writes: { "01": "F1", "00": "F2" } };

function signed(code: number, most: number, details: Details = CONFIG): Property<ByteAddress> {
  return range(command(code), { min: -most, max: most, codec: signAndMagnitude(), ...details });
}

export function soundSettings(receiver: Receiver): Table {
  const { direct_mode_on, direct_mode_off } = mainKeys(receiver);
  return {
    direct_mode: toggle(command(0x0f, { keys: { "01": direct_mode_on, "00": direct_mode_off } }), {
      on: 0x01,
      off: 0x00,
      follows: ["source"],
    }),
    ...stepped("balance", signed(0x3b, 6, {}), ["right", "left"]),
    ...stepped("subwoofer_trim", range(command(0x3f), { ...TRIM, max: 10, icon: "mdi:speaker" })),
    ...stepped("subwoofer_stereo_trim", range(command(0x45), { ...TRIM, max: 0, ...CONFIG })),
    ...stepped(
      "audio_delay",
      range(command(0x40), { min: 0, max: 250, step: 5, unit: "ms", codec: integer({ scale: 5 }), label: "Lip sync" }),
    ),
    compression: choice(command(0x41), { options: { Off: 0x00, Medium: 0x01, High: 0x02 }, category: "config" }),
    ...(receiver.hasImax && {
      imax: choice(command(0x0c, { writes: { "02": "F1", "01": "F2", "00": "F3" } }), {
        options: { Auto: 0x02, On: 0x01, Off: 0x00 },
        label: "IMAX Enhanced",
        category: "config",
      }),
    }),
    ...(receiver.isHda && { room_eq_names: ROOM_EQ_NAMES }),
    ...(receiver.is450 && {
      plii_dimension: signed(0x3c, 3, { ...CONFIG, label: "PLII dimension" }),
      plii_centre_width: range(command(0x3d), { min: 0, max: 7, ...CONFIG, label: "PLII centre width" }),
      plii_panorama: toggle(command(0x3e, ON_BY_F1), { on: 0x01, off: 0x00, ...CONFIG, label: "PLII panorama" }),
    }),
    headphones: HEADPHONES,
    headphone_override: toggle(order(0x1f), { ...HEADPHONE_OVERRIDE, assumed: true }),
  };
}

const STRENGTHS = { options: { Off: 0x00, Low: 0x01, Medium: 0x02, High: 0x03 }, ...CONFIG };

const VIDEO_PROCESSOR: Table = {
  brightness: signed(0x46, 50),
  contrast: signed(0x47, 50),
  colour: signed(0x48, 50),
  film_mode: choice(command(0x49), { options: { Auto: 0x00, Off: 0x01 }, ...CONFIG }),
  edge_enhancement: range(command(0x4a), { min: 0, max: 50, ...CONFIG }),
  noise_reduction: choice(command(0x4c), STRENGTHS),
  mpeg_noise_reduction: choice(command(0x4d), { ...STRENGTHS, label: "MPEG noise reduction" }),
  frame_rate: choice(command(0x50), { options: { Auto: 0, "Follow Source": 1, "50 Hz": 2, "60 Hz": 3 }, ...CONFIG }),
};

export function videoSettings({ is450, isHda }: Receiver): Table {
  const sources = { BD: 0x00, SAT: 0x01, AV: 0x02, PVR: 0x03, VCR: 0x04, Game: 0x05, STB: 0x06 };
  return {
    hdmi_output: choice(command(0x4f), { options: { "Output 1": 2, "Output 2": 3, Both: 4 }, icon: "mdi:hdmi-port" }),
    // It reads 0x00 for on.
    osd: toggle(command(0x4e, { writes: { "00": "F1", "01": "F2" } }), { on: 0x00, off: 0x01, ...CONFIG }),
    ...(!isHda && { video_source: choice(command(0x0a), { options: sources, follows: ["source"], ...CONFIG }) }),
    ...(is450 && VIDEO_PROCESSOR),
  };
}

function backup(operation: number, description: string): Property<ByteAddress> {
  return text(order(0x06, { restarts: operation === 0x01 }), {
    maxLength: 4,
    parse: parsePin,
    codec: backupPin(operation),
    example: "1234",
    stateless: true,
    secret: true,
    needs: "allow_dangerous",
    category: "config",
    description: `${description} Send the installer's PIN.`,
  });
}

const MENUS = { Closed: 0, Setup: 2, Trim: 3, Bass: 4, Treble: 5, Sync: 6, Sub: 7, Tuner: 8, Network: 9, USB: 10 };

export function systemSettings(receiver: Receiver, name: string): Table {
  const { display_off, display_l1, display_l2 } = mainKeys(receiver);
  const version = { ...VERSION, featured: false };
  return {
    display_brightness: choice(command(0x01, { keys: { "00": display_off, "01": display_l1, "02": display_l2 } }), {
      options: BRIGHTNESS,
    }),
    display_info_next: action(order(0x09), 0xe0, { ...CONFIG, description: "Shows the next fact on the display." }),
    open_menu: status(command(0x14), { options: MENUS, category: "diagnostic", featured: false }),
    input_name: text(command(0x20), {
      maxLength: 10,
      minLength: 1,
      codec: paddedText,
      belongsTo: ["source"],
      ...CONFIG,
      description: "The owner's name for the selected input.",
    }),
    fm_scan_up: action(order(0x23), 0x01, { featured: false }),
    fm_scan_down: action(order(0x23), 0x02, { featured: false }),
    ...(receiver.hasDab && { dab_scan: action(order(0x24), 0xf0, { ...CONFIG, label: "DAB scan" }) }),
    // The session asks for it with the AMX query, since receivers lack this command.
    model: info(command(SYSTEM_MODEL), {
      category: "diagnostic",
      read: "first",
      inStandby: true,
      featured: false,
      example: name,
    }),
    firmware: info(echoed(0x04, 0xf1), { ...VERSION, description: "The version of the host software." }),
    protocol_version: info(echoed(0x04, 0xf0), version),
    osd_version: info(echoed(0x04, 0xf2), version),
    dsp_version: info(echoed(0x04, 0xf3), { ...version, label: "DSP version" }),
    net_version: info(echoed(0x04, 0xf4), version),
    save_settings: backup(0x00, "Replaces the unit's secure copy of its settings."),
    restore_settings: backup(0x01, "Restores the settings from the secure copy."),
    reboot: REBOOT_ACTION,
    factory_reset: factoryReset(),
  };
}
