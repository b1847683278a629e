import { expect, test, vi } from "vitest";
import { connectorFor } from "../../src/device/link/connect.js";
import hdmiCec from "../../src/drivers/cec/models/hdmi-cec.js";
import { startRig } from "../support/rig.js";

const load = vi.hoisted(() =>
  vi.fn(() => {
    throw new Error("Cannot find package 'koffi'");
  }),
);
vi.mock("koffi", load);

test("koffi is loaded only for a kernel device, and its absence only keeps that offline", async () => {
  expect((await startRig(hdmiCec)).state.tv_power).toBe("ON");
  const connector = await connectorFor({ kind: "cec", path: "cec0" }, hdmiCec);
  expect(load).not.toHaveBeenCalled();
  const reason = await new Promise((onClose) => connector.open({ onOpen() {}, onData() {}, onClose }));
  expect(reason).toContain("needs the optional package koffi");
});
