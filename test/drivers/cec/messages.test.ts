import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeFrame, frameOf, parseMessage } from "../../../src/drivers/cec/protocol/frames.js";
import { MESSAGES } from "../../../src/drivers/cec/protocol/messages.js";
import { fromHex, InvalidValue, toHex } from "../../../src/model/index.js";
import { runs } from "../../support/thoroughness.js";

const decode = (frame: string) => decodeFrame(fromHex(frame));
const encode = (json: object, from = 1) => toHex(frameOf(from, parseMessage(json)), ":");

const schedule = { day: 24, month: 12, start: "20:15", duration: "01:30", repeat: [] };
const analogue = { broadcast_type: "terrestrial", frequency: 471.25, system: "pal_i" };
const dvb = { system: "dvb_t", transport_stream_id: 4100, service_id: 4164, original_network_id: 9018 };
const atsc = { system: "atsc_cable", transport_stream_id: 1, program_number: 258 };

const EXAMPLES: [frame: string, name: string, fields?: object][] = [
  ["4F:82:11:00", "active_source", { physical_address: "1.1.0.0" }],
  ["40:04", "image_view_on"],
  ["40:0D", "text_view_on"],
  ["40:9D:2A:00", "inactive_source", { physical_address: "2.A.0.0" }],
  ["0F:85", "request_active_source"],
  ["5F:80:11:00:12:00", "routing_change", { original_address: "1.1.0.0", new_address: "1.2.0.0" }],
  ["FF:81:12:30", "routing_information", { physical_address: "1.2.3.0" }],
  ["0F:86:30:00", "set_stream_path", { physical_address: "3.0.0.0" }],
  ["04:36", "standby"],
  ["0F:36", "standby"],
  ["01:0B", "record_off"],
  ["01:09:01", "record_on", { source: "own" }],
  ["01:09:02:1B:10:04:10:44:23:3A", "record_on", { source: "digital", ...dvb }],
  ["01:09:03:02:1D:74:04", "record_on", { source: "analogue", ...analogue }],
  ["01:09:04:03", "record_on", { source: "external_plug", plug: 3 }],
  ["01:09:05:21:00", "record_on", { source: "external_address", physical_address: "2.1.0.0" }],
  ["10:0A:13", "record_status", { status: "media_protected" }],
  ["10:0F", "record_tv_screen"],
  ["01:33:18:0C:20:15:01:30:00:02:1D:74:04", "clear_analogue_timer", { ...schedule, ...analogue }],
  ["01:99:18:0C:20:15:01:30:00:10:00:01:01:02:00:00", "clear_digital_timer", { ...schedule, ...atsc }],
  ["01:A1:18:0C:20:15:01:30:00:04:02:00:00", "clear_external_timer", { ...schedule, source: "external_plug", plug: 2 }],
  [
    "01:34:18:0C:20:15:01:30:43:02:1D:74:04",
    "set_analogue_timer",
    { ...schedule, repeat: ["sunday", "monday", "saturday"], ...analogue },
  ],
  ["01:97:18:0C:20:15:99:59:00:1B:10:04:10:44:23:3A", "set_digital_timer", { ...schedule, duration: "99:59", ...dvb }],
  [
    "01:A2:18:0C:20:15:01:30:00:05:00:30:00",
    "set_external_timer",
    { ...schedule, source: "external_address", physical_address: "3.0.0.0" },
  ],
  ["01:67:4E:65:77:73", "set_timer_program_title", { title: "News" }],
  ["10:43:80", "timer_cleared_status", { status: "cleared" }],
  ["10:35:18", "timer_status", { overlap: false, media: "present", programmed: true, info: "enough_space" }],
  [
    "10:35:B9:00:45",
    "timer_status",
    { overlap: true, media: "protected", programmed: true, info: "not_enough_space", duration_available: "00:45" },
  ],
  ["10:35:4E", "timer_status", { overlap: false, media: "not_present", programmed: false, info: "duplicate" }],
  ["40:9E:04", "cec_version", { version: "1.3a" }],
  ["04:9F", "get_cec_version"],
  ["04:83", "give_physical_address"],
  ["40:91", "get_menu_language"],
  ["5F:84:10:00:05", "report_physical_address", { physical_address: "1.0.0.0", device_type: "audio" }],
  ["0F:32:67:65:72", "set_menu_language", { language: "ger" }],
  ["04:42:04", "deck_control", { mode: "eject" }],
  ["40:1B:1D", "deck_status", { status: "index_search_forward" }],
  ["04:1A:03", "give_deck_status", { request: "once" }],
  ["04:41:16", "play", { mode: "slow_forward_medium" }],
  ["03:08:02", "give_tuner_device_status", { request: "off" }],
  ["03:92:00:00:01:1F", "select_analogue_service", { broadcast_type: "cable", frequency: 0.0625, system: "other" }],
  ["03:93:9B:04:00:03:E9:00:00", "select_digital_service", { system: "dvb_t", channel: "1001" }],
  ["03:93:92:0B:E7:00:02:00:00", "select_digital_service", { system: "atsc_terrestrial", channel: "999.2" }],
  ["03:93:08:10:04:10:44:23:3A", "select_digital_service", { ...dvb, system: "arib_bs" }],
  ["30:07:80:1B:10:04:10:44:23:3A", "tuner_device_status", { recording: true, display: "digital", ...dvb }],
  ["30:07:02:02:1D:74:04", "tuner_device_status", { recording: false, display: "analogue", ...analogue }],
  ["30:07:01:02:1D:74:04", "tuner_device_status", { recording: false, display: "not_displaying", ...analogue }],
  ["30:07:01:10:00:01:01:02:00:00", "tuner_device_status", { recording: false, display: "not_displaying", ...atsc }],
  ["03:06", "tuner_step_decrement"],
  ["03:05", "tuner_step_increment"],
  ["0F:87:00:00:F0", "device_vendor_id", { vendor_id: "0000F0" }],
  ["40:8C", "give_device_vendor_id"],
  ["04:89:01:FE", "vendor_command", { data: "01:FE" }],
  ["0F:A0:08:00:46:00:01", "vendor_command_with_id", { vendor_id: "080046", data: "00:01" }],
  ["04:8A:91", "vendor_remote_button_down", { data: "91" }],
  ["0F:8B", "vendor_remote_button_up"],
  ["40:64:40:48:69", "set_osd_string", { display: "until_cleared", text: "Hi" }],
  ["40:64:80", "set_osd_string", { display: "clear_previous" }],
  ["04:46", "give_osd_name"],
  ["40:47:44:56:44", "set_osd_name", { name: "DVD" }],
  ["04:8D:02", "menu_request", { request: "query" }],
  ["40:8E:01", "menu_status", { status: "deactivated" }],
  ["04:44:25", "user_control_pressed", { key: "5" }],
  ["04:44:60", "user_control_pressed", { key: "play_function" }],
  ["04:44:60:20", "user_control_pressed", { key: "play_function", mode: "reverse" }],
  ["04:44:67:08:05:00:01", "user_control_pressed", { key: "tune_function", channel: "5.1" }],
  ["04:44:68:02", "user_control_pressed", { key: "select_media_function", media: 2 }],
  ["04:44:69:00", "user_control_pressed", { key: "select_av_input_function", input: 0 }],
  ["04:44:6A:FF", "user_control_pressed", { key: "select_audio_input_function", input: 255 }],
  ["04:44:96", "user_control_pressed", { key: "0x96" }],
  ["04:45", "user_control_released"],
  ["04:8F", "give_device_power_status"],
  ["40:90:02", "report_power_status", { status: "standby_to_on" }],
  ["40:00:41:01", "feature_abort", { opcode: "play", reason: "not_in_correct_mode" }],
  ["40:00:55:00", "feature_abort", { opcode: "0x55", reason: "unrecognized_opcode" }],
  ["04:FF", "abort"],
  ["05:71", "give_audio_status"],
  ["05:7D", "give_system_audio_mode_status"],
  ["50:7A:E4", "report_audio_status", { mute: true, volume: 100 }],
  ["50:7A:7F", "report_audio_status", { mute: false, volume: null }],
  ["5F:72:01", "set_system_audio_mode", { status: "on" }],
  ["05:70:11:00", "system_audio_mode_request", { physical_address: "1.1.0.0" }],
  ["05:70", "system_audio_mode_request"],
  ["50:7E:00", "system_audio_mode_status", { status: "off" }],
  ["54:9A:05", "set_audio_rate", { rate: "narrow_fast" }],
  ["50:C0", "initiate_arc"],
  ["05:C1", "report_arc_initiated"],
  ["05:C2", "report_arc_terminated"],
  ["05:C3", "request_arc_initiation"],
  ["05:C4", "request_arc_termination"],
  ["50:C5", "terminate_arc"],
  ["50:A3:09:07:07", "report_short_audio_descriptor", { data: "09:07:07" }],
  ["05:A4:01", "request_short_audio_descriptor", { data: "01" }],
  ["05:A5", "give_features"],
  ["5F:A6:06:08:00:03", "report_features", { version: "2.0", data: "08:00:03" }],
  ["5F:A7:00:00", "request_current_latency", { physical_address: "0.0.0.0" }],
  ["0F:A8:00:00:0B:03", "report_current_latency", { physical_address: "0.0.0.0", data: "0B:03" }],
  ["05:73:32", "set_audio_volume_level", { volume: 50 }],
  ["5F:F8:10:00:02", "capability_discovery", { physical_address: "1.0.0.0", data: "02" }],
];

test.each(EXAMPLES)("%s is %s, in both directions", (frame, name, fields = {}) => {
  const [from, to] = [...frame.slice(0, 2)].map((digit) => Number.parseInt(digit, 16));
  const message = decode(frame);
  expect([message.from, message.to, message.name, message.fields]).toEqual([from, to, name, fields]);
  expect(encode({ message: name, to, ...fields }, from)).toBe(frame);
});

test("every message has an example", () => {
  expect(new Set(EXAMPLES.map(([, name]) => name))).toEqual(new Set(Object.keys(MESSAGES)));
});

describe("a follower ignores", () => {
  test.each([
    ["a poll", "01"],
    ["a missing operand", "01:90"],
    ["half an address", "4F:82:11"],
    ["a report without its device type", "4F:84:11:00"],
    ["an empty name", "41:47"],
    ["a service that is cut short", "01:09:02:1B:10:04"],
    ["a digital tuner with an analogue's length", "31:07:00:02:1D:74:04"],
    ["a broadcast sent to one unit", "41:82:11:00"],
    ["a directed message that is broadcast", "0F:8F"],
    ["a broadcast Abort", "0F:FF"],
    ["a directed question from address 15", "F1:8F"],
  ])("%s", (_, frame) => expect(decode(frame)).toBeUndefined());

  test("surplus operands", () => {
    expect(decode("51:7A:32:01:02")).toMatchObject({ fields: { volume: 50, mute: false }, code: "7A32" });
    expect(decode("01:8F:01")).toMatchObject({ name: "give_device_power_status", code: "8F" });
  });
});

test("no frame makes the decoder throw", () => {
  const frames = fc.uint8Array({ minLength: 0, maxLength: 14 });
  fc.assert(
    fc.property(
      fc.constantFrom(...Object.values(MESSAGES)),
      fc.constantFrom(0x01, 0x0f),
      frames,
      ({ opcode }, header, operands) => {
        const message = decodeFrame(Buffer.from([header, opcode, ...operands]));
        return message === undefined || message.opcode === opcode;
      },
    ),
    { seed: 5, numRuns: runs(2000) },
  );
});

test("people may write names loosely, and leave out what has a default", () => {
  expect(encode({ message: "Set OSD String", to: "TV", text: "Hi" })).toBe("10:64:00:48:69");
  expect(encode({ message: "request-active-source" })).toBe("1F:85");
  expect(encode({ message: "standby", to: "all" })).toBe("1F:36");
});

const timer = { message: "set_analogue_timer", to: 2, ...schedule, ...analogue };
test.each([
  [[], "not a JSON object"],
  [{}, '"message" is missing'],
  [{ message: "dance", to: 0 }, '"dance" is unknown'],
  [{ message: "0x55", to: 0 }, "send it with raw"],
  [{ message: "standby" }, '"to" is missing'],
  [{ message: "standby", to: 16 }, "not a logical address"],
  [{ message: "play", to: "all", mode: "still" }, "only be sent to one unit"],
  [{ message: "active_source", to: 0, physical_address: "1.0.0.0" }, "only be broadcast"],
  [{ message: "active_source", physical_address: 1000 }, "not a physical address"],
  [{ message: "play", to: 4, mode: "sideways" }, '"mode": "sideways" is unknown; send one of: forward'],
  [{ message: "system_audio_mode_request", to: 5, adress: "1.0.0.0" }, '"adress" has no place here'],
  [{ message: "set_osd_string", to: 0, text: "Fourteen chars" }, "send 1 to 13"],
  [{ message: "vendor_command_with_id", to: 0, vendor_id: "0000F0", data: "00".repeat(12) }, "send 0 to 11"],
  [{ message: "select_digital_service", to: 3, system: "dvb_t", channel: "1000.1" }, "not a channel"],
  [{ ...timer, start: "24:00" }, '"start": "24:00" is not hours and minutes'],
  [{ ...timer, day: 0 }, "1 to 31"],
  [{ ...timer, repeat: ["someday"] }, "sunday"],
  [{ ...timer, frequency: 5000 }, "MHz"],
])("%j is refused", (json, words) => {
  expect(() => encode(json)).toThrow(InvalidValue);
  expect(() => encode(json)).toThrow(words);
});
