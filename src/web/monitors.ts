import type { ServerResponse } from "node:http";
import type { Appliance } from "../device/appliance.js";
import type { Trace } from "../device/link/trace.js";
import type { Rack } from "../device/rack.js";
import { type Detach, EventStream, eventText } from "./event-stream.js";

/** The streams at `/api/devices/<device>/frames`. A device describes its frames only while one is open. */
export class Monitors {
  private readonly watched = new Map<string, EventStream>();
  private readonly taps = new Map<string, Detach>();

  constructor(private readonly rack: Rack) {}

  admit(response: ServerResponse, device: Appliance): void {
    const { id } = device;
    const stream: EventStream = this.watched.get(id) ?? new EventStream(() => this.attach(device, stream));
    stream.admit(response, eventText("availability", { device: id, ...device.availability }));
  }

  private attach(device: Appliance, stream: EventStream): Detach {
    const { id } = device;
    if (this.watched.size === 0) this.rack.on("added", this.tap);
    this.watched.set(id, stream);
    this.tap(device);
    return () => {
      this.taps.get(id)?.();
      this.taps.delete(id);
      this.watched.delete(id);
      if (this.watched.size === 0) this.rack.off("added", this.tap);
    };
  }

  /** Also follows a device that a reload has replaced, from its first frame. */
  private readonly tap = (device: Appliance): void => {
    const stream = this.watched.get(device.id);
    if (!stream) return;
    this.taps.get(device.id)?.();
    const onFrame = (trace: Trace): void => stream.send("frame", { device: device.id, ...trace });
    const stopRelaying = stream.relay(device.on("frame", onFrame));
    this.taps.set(device.id, () => {
      device.off("frame", onFrame);
      stopRelaying();
    });
  };
}
