import type { ServerResponse } from "node:http";
import type { Appliance } from "../device/appliance.js";
import type { Result } from "../device/commands/result.js";
import type { Availability, DeviceEvent } from "../device/device.js";
import { HEARTBEAT, type StreamEvents } from "./api.js";
import { HttpError } from "./http.js";

export const MOST_LISTENERS = 32;
/** Beyond the largest single event, which may be a whole rack's description. */
const MOST_UNSENT_BYTES = 512 * 1024;

/** The second keeps nginx from holding events back. */
export const STREAM_HEADERS = { "Content-Type": "text/event-stream; charset=utf-8", "X-Accel-Buffering": "no" };

export type Detach = () => void;

export function eventText<Name extends keyof StreamEvents>(name: Name, data: StreamEvents[Name]): string {
  return `event: ${name}\ndata: ${JSON.stringify(data)}\n\n`;
}

/** The listeners of one stream of server-sent events. Its source is attached only while it has any. */
export class EventStream {
  private readonly listeners = new Set<ServerResponse>();
  private largestEvent = 0;
  private detach: Detach | undefined;
  private heartbeat: NodeJS.Timeout | undefined;

  constructor(private readonly attach: () => Detach) {}

  /** `greeting` goes to this listener alone. */
  admit(response: ServerResponse, greeting: string): void {
    if (this.listeners.size >= MOST_LISTENERS) {
      throw new HttpError(503, `This stream has ${MOST_LISTENERS} listeners already; close one.`);
    }
    response.writeHead(200, STREAM_HEADERS);
    if (response.req.method === "HEAD") return void response.end();
    this.listeners.add(response.on("close", () => this.dismiss(response)));
    this.detach ??= this.attach();
    this.heartbeat ??= setInterval(() => this.broadcast(":\n\n"), HEARTBEAT);
    this.write(response, greeting);
  }

  send<Name extends keyof StreamEvents>(name: Name, data: StreamEvents[Name]): void {
    this.broadcast(eventText(name, data));
  }

  /** Passes on a device's availability, results and events, each after `before`. */
  relay(device: Appliance, before?: () => void): Detach {
    const pass = <Name extends keyof StreamEvents>(name: Name, data: StreamEvents[Name]): void => {
      before?.();
      this.send(name, data);
    };
    const onAvailability = (news: Availability): void => pass("availability", { device: device.id, ...news });
    const onResult = (result: Result): void => pass("result", { device: device.id, ...result });
    const onEvent = (event: DeviceEvent): void => pass("event", { device: device.id, event });
    device.on("availability", onAvailability).on("result", onResult).on("event", onEvent);
    return () => device.off("availability", onAvailability).off("result", onResult).off("event", onEvent);
  }

  private broadcast(text: string): void {
    for (const listener of this.listeners) this.write(listener, text);
  }

  /** A listener that cannot keep up is cut off. It starts afresh when it comes back. */
  private write(listener: ServerResponse, text: string): void {
    this.largestEvent = Math.max(this.largestEvent, text.length);
    if (listener.writableLength > MOST_UNSENT_BYTES + this.largestEvent) listener.destroy();
    else listener.write(text);
  }

  private dismiss(listener: ServerResponse): void {
    this.listeners.delete(listener);
    if (this.listeners.size > 0) return;
    clearInterval(this.heartbeat);
    this.detach?.();
    this.heartbeat = undefined;
    this.detach = undefined;
  }
}
