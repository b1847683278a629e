import {
  ascii,
  codeNamed,
  field,
  named,
  nameOf,
  type Operand,
  opaque,
  optional,
  physical,
  sequence,
  whole,
} from "./fields.js";
import * as names from "./names.js";
import * as operands from "./operands.js";

export interface MessageType {
  readonly opcode: number;
  readonly addressing: "directed" | "broadcast" | "either";
  readonly operands: Operand;
}

function addressed(addressing: MessageType["addressing"]): (opcode: number, ...parts: Operand[]) => MessageType {
  return (opcode, ...parts) => ({ opcode, addressing, operands: sequence(...parts) });
}

const directed = addressed("directed");
const broadcast = addressed("broadcast");
const either = addressed("either");

const address = physical("physical_address");
const statusRequest = named("request", names.STATUS_REQUESTS);
const systemAudio = named("status", names.SYSTEM_AUDIO_STATES);
const abortedMessage: Operand = field(
  "opcode",
  1,
  (opcode) => nameOf(OPCODES, opcode),
  (input) => codeNamed(OPCODES, input),
);
const { analogueService, digitalService, externalSource, timerSchedule, vendorId } = operands;

/** Tables 7 to 23, and then what later versions added. */
export const MESSAGES = {
  active_source: broadcast(0x82, address),
  image_view_on: directed(0x04),
  text_view_on: directed(0x0d),

  inactive_source: directed(0x9d, address),
  request_active_source: broadcast(0x85),
  routing_change: broadcast(0x80, physical("original_address"), physical("new_address")),
  routing_information: broadcast(0x81, address),
  set_stream_path: broadcast(0x86, address),

  standby: either(0x36),

  record_off: directed(0x0b),
  record_on: directed(0x09, operands.recordSource),
  record_status: directed(0x0a, named("status", names.RECORD_STATES)),
  record_tv_screen: directed(0x0f),

  clear_analogue_timer: directed(0x33, timerSchedule, analogueService),
  clear_digital_timer: directed(0x99, timerSchedule, digitalService),
  clear_external_timer: directed(0xa1, timerSchedule, externalSource),
  set_analogue_timer: directed(0x34, timerSchedule, analogueService),
  set_digital_timer: directed(0x97, timerSchedule, digitalService),
  set_external_timer: directed(0xa2, timerSchedule, externalSource),
  set_timer_program_title: directed(0x67, operands.programTitle),
  timer_cleared_status: directed(0x43, named("status", names.TIMER_CLEARED_STATES)),
  timer_status: directed(0x35, operands.timerStatus),

  cec_version: directed(0x9e, named("version", names.CEC_VERSIONS)),
  get_cec_version: directed(0x9f),
  give_physical_address: directed(0x83),
  get_menu_language: directed(0x91),
  report_physical_address: broadcast(0x84, address, named("device_type", names.DEVICE_TYPES)),
  set_menu_language: broadcast(0x32, ascii("language", 3, 3)),

  deck_control: directed(0x42, named("mode", names.DECK_CONTROL_MODES)),
  deck_status: directed(0x1b, named("status", names.DECK_STATES)),
  give_deck_status: directed(0x1a, statusRequest),
  play: directed(0x41, named("mode", names.PLAY_MODES)),

  give_tuner_device_status: directed(0x08, statusRequest),
  select_analogue_service: directed(0x92, analogueService),
  select_digital_service: directed(0x93, digitalService),
  tuner_device_status: directed(0x07, operands.tunerInfo),
  tuner_step_decrement: directed(0x06),
  tuner_step_increment: directed(0x05),

  device_vendor_id: broadcast(0x87, vendorId),
  give_device_vendor_id: directed(0x8c),
  vendor_command: directed(0x89, opaque("data", 0, 14)),
  vendor_command_with_id: either(0xa0, vendorId, opaque("data", 0, 11)),
  vendor_remote_button_down: either(0x8a, opaque("data", 0, 14)),
  vendor_remote_button_up: either(0x8b),

  set_osd_string: directed(0x64, operands.osdString),
  give_osd_name: directed(0x46),
  set_osd_name: directed(0x47, ascii("name", 1, 14)),

  menu_request: directed(0x8d, named("request", names.MENU_REQUESTS)),
  menu_status: directed(0x8e, named("status", names.MENU_STATES)),
  user_control_pressed: directed(0x44, operands.uiCommand),
  user_control_released: directed(0x45),

  give_device_power_status: directed(0x8f),
  // Version 2.0 broadcasts it too.
  report_power_status: either(0x90, named("status", names.POWER_STATES)),

  feature_abort: directed(0x00, abortedMessage, named("reason", names.ABORT_REASONS)),
  abort: directed(0xff),

  give_audio_status: directed(0x71),
  give_system_audio_mode_status: directed(0x7d),
  report_audio_status: directed(0x7a, operands.audioStatus),
  set_system_audio_mode: either(0x72, systemAudio),
  system_audio_mode_request: directed(0x70, optional("physical_address", 2, address)),
  system_audio_mode_status: directed(0x7e, systemAudio),

  set_audio_rate: directed(0x9a, named("rate", names.AUDIO_RATES)),

  initiate_arc: directed(0xc0),
  report_arc_initiated: directed(0xc1),
  report_arc_terminated: directed(0xc2),
  request_arc_initiation: directed(0xc3),
  request_arc_termination: directed(0xc4),
  terminate_arc: directed(0xc5),
  report_short_audio_descriptor: directed(0xa3, opaque("data", 3, 12)),
  request_short_audio_descriptor: directed(0xa4, opaque("data", 1, 4)),
  give_features: directed(0xa5),
  report_features: broadcast(0xa6, named("version", names.CEC_VERSIONS), opaque("data", 3, 13)),
  request_current_latency: broadcast(0xa7, address),
  report_current_latency: broadcast(0xa8, address, opaque("data", 2, 3)),
  set_audio_volume_level: directed(0x73, whole("volume", 0, 100)),
  capability_discovery: broadcast(0xf8, address, opaque("data", 1, 12)),
} satisfies Record<string, MessageType>;

export type MessageName = keyof typeof MESSAGES;

export const OPCODES = Object.fromEntries(
  Object.entries(MESSAGES).map(([name, { opcode }]) => [name, opcode]),
) as Readonly<Record<MessageName, number>>;
