import type { ServerResponse } from "node:http";
import type { Appliance } from "../device/appliance.js";
import type { Value } from "../model/index.js";
import { Throttle } from "../mqtt/throttle.js";
import { type Detach, EventStream, eventText } from "./event-stream.js";
import { bridgeView, type Daemon, deviceView, deviceViews } from "./views.js";

const STATE_SPACING = 40;
const DESCRIPTION_SPACING = 500;
const BRIDGE_CHECK_INTERVAL = 1000;

/** The stream at `/api/events`: the whole rack, and then each change. */
export class Feed {
  private readonly stream = new EventStream(() => this.attach());

  constructor(private readonly daemon: Daemon) {}

  admit(response: ServerResponse): void {
    const { daemon } = this;
    this.stream.admit(response, eventText("bridge", bridgeView(daemon)) + eventText("devices", deviceViews(daemon)));
  }

  private attach(): Detach {
    const { daemon, stream } = this;
    const followAll = (): Detach[] => daemon.rack.appliances.map((device) => this.follow(device));
    let detachments = followAll();
    const onChanged = (): void => {
      for (const detach of detachments) detach();
      detachments = followAll();
      stream.send("devices", deviceViews(daemon));
    };
    daemon.rack.on("changed", onChanged);

    // A reload may replace the broker link, so it is asked rather than listened to.
    let shown = JSON.stringify(bridgeView(daemon));
    const timer = setInterval(() => {
      const view = bridgeView(daemon);
      if (JSON.stringify(view) !== shown) stream.send("bridge", view);
      shown = JSON.stringify(view);
    }, BRIDGE_CHECK_INTERVAL);

    return () => {
      clearInterval(timer);
      daemon.rack.off("changed", onChanged);
      for (const detach of detachments) detach();
    };
  }

  private follow(device: Appliance): Detach {
    const { stream, daemon } = this;
    const changes = new Map<string, Value>();
    const sendChanges = (): void => {
      if (changes.size > 0) stream.send("state", { device: device.id, values: Object.fromEntries(changes) });
      changes.clear();
    };
    const state = new Throttle(0, STATE_SPACING, sendChanges);
    const description = new Throttle(0, DESCRIPTION_SPACING, () =>
      stream.send("device", deviceView(daemon.rack, device)),
    );
    const onState = (name: string, value: Value): void => {
      changes.set(name, value);
      state.request();
    };
    const onDescription = (): void => description.request();
    let { mismatch } = device;
    const onIdentity = (): void => {
      if (device.mismatch !== mismatch) description.request();
      mismatch = device.mismatch;
    };
    device.on("state", onState).on("description", onDescription).on("event", onIdentity).on("availability", onIdentity);
    // A result must not overtake the value that it confirms.
    const stopRelaying = stream.relay(device, sendChanges);
    return () => {
      device.off("state", onState).off("description", onDescription);
      device.off("event", onIdentity).off("availability", onIdentity);
      stopRelaying();
      state.cancel();
      description.cancel();
    };
  }
}
