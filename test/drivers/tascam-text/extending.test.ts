import { expect, test } from "vitest";
import { addressSyntax } from "../../../src/drivers/tascam-text/address.js";
import hdR1 from "../../../src/drivers/tascam-text/models/tascam-hd-r1.js";
import { action, defineModel, range, text } from "../../../src/model/index.js";
import { startRig } from "../../support/rig.js";

const at = (fields) => addressSyntax.parse(fields, true);

const extended = defineModel({
  ...hdR1,
  properties: {
    playback: hdR1.properties.playback,
    contrast: range(at({ parameter: "LCD Contrast", stopped_only: "true" }), { min: 1, max: 10 }),
    set_mark: action(at({ parameter: "Transport", press: "Mark" })),
    erase: action(at({ parameter: "Erase", press: "All", send_twice: "true" })),
    nickname: text(at({ parameter: "Nickname" }), { maxLength: 24, charset: "utf8" }),
    new_password: text(at({ parameter: "Password" }), { maxLength: 24, secret: true }),
  },
});

test.each([
  ["contrast", 7, ["LCD Contrast=7\r\n", "LCD Contrast?\r\n"], "confirmed"],
  ["set_mark", "PRESS", ["Transport=Mark\r\n", "Transport?\r\n"], "sent"],
  ["erase", "PRESS", ["Erase=All\r\n", "Erase=All\r\n"], "sent"],
  ["nickname", "a\u010aMedia=usb", [], "rejected"],
])("an added %s takes %j", async (name, value, wire, status) => {
  const rig = await startRig(extended, { poll_interval: 0 });
  const result = rig.set(name, value);
  expect([result.wire.slice(0, 2), result.status]).toEqual([wire, status]);
  expect(rig.state).toMatchObject(rig.unit.simulator.state());
});

test("an added password is never read, and a refusal does not show it", async () => {
  const rig = await startRig(extended);
  const traces = [];
  rig.device.on("frame", (trace) => traces.push(trace));
  rig.script("Password=hunter2\r\n", "Password!hunter2\r\n");
  expect(rig.set("new_password", "hunter2").code).toBe("refused");
  expect(rig.sent).not.toContain("Password?\r\n");
  expect(JSON.stringify([traces, rig.results, rig.log.lines])).not.toContain("hunter2");
});

test.each([
  [{}, "1 to 24"],
  [{ parameter: "A=B" }, "without ="],
  [{ parameter: "A", press: "B\nC" }, "one line"],
  [{ parameter: "A", readable: "maybe" }, "true or false"],
])("refuses the address %j", (fields, words) => {
  expect(() => at(fields)).toThrow(words);
});
