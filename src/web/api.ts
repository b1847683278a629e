// What the server sends, as the client reads it. docs/console.md is the reference.

import type { Result } from "../device/commands/result.js";
import type { DeviceDescription } from "../device/description/description.js";
import type { Availability, DeviceEvent } from "../device/device.js";
import type { Trace } from "../device/link/trace.js";
import type { Progress, Report } from "../doctor/findings.js";
import type { Value } from "../model/index.js";
import type { ProbeAttempt, ProbeFinding } from "./setup/api.js";

export type Values = Readonly<Record<string, Value>>;

export interface DeviceView extends DeviceDescription {
  readonly connection: string;
  readonly availability: Availability;
  /** What the unit calls itself, where that is not the configured model. */
  readonly mismatch?: string | undefined;
  /** A room's newest event, while that is `activity_failed`. */
  readonly failure?: DeviceEvent | undefined;
  readonly state: Values;
}

export interface BridgeView {
  readonly version: string;
  readonly mqtt: {
    readonly url: string;
    readonly connected: boolean;
    /** Why it is not connected. */
    readonly reason?: string | undefined;
    readonly base_topic: string;
    /** The options with which `mosquitto_pub` reaches the broker, quoted for a shell. */
    readonly mosquitto_options: string;
  };
  /** Absent in the demo. In set-up mode, `awaits` is the first thing that is missing. */
  readonly files?:
    | { readonly main: string; readonly edit: boolean; readonly awaits?: "broker" | "devices" | undefined }
    | undefined;
  /** Home Assistant decides who reaches the console, and which broker is used. */
  readonly add_on?: true | undefined;
}

type From<T> = T & { readonly device: string };

/** The data of each server-sent event, by its name. */
export interface StreamEvents {
  bridge: BridgeView;
  devices: readonly DeviceView[];
  device: DeviceView;
  availability: From<Availability>;
  state: From<{ readonly values: Values }>;
  result: From<Result>;
  event: From<{ readonly event: DeviceEvent }>;
  frame: From<Trace>;
  progress: Progress;
  report: Report;
  attempt: ProbeAttempt;
  finding: ProbeFinding;
}

/** A stream that has nothing to say sends a comment this often, in milliseconds. */
export const HEARTBEAT = 15_000;
