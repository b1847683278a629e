import { expect, test } from "vitest";
import { info } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const properties = {
  album: info({ query: "ALB?", report: "ALB={value}" }, { belongsTo: ["source"] }),
  artist: info({ query: "ART?", report: "ART={value}" }, { belongsTo: ["album"] }),
  lyrics: info({ query: "LYR?", report: "LYR={value}" }, { belongsTo: ["source"], read: "on_request" }),
};

test("what belongs to a changed value is unknown at once, and is then read again", async () => {
  const rig = await startRig(amplifier({ properties }));
  expect(rig.get("lyrics").value).toBe("Simulated");
  expect(rig.hear("SRC=CD\r")).toMatchObject({ album: "Simulated", artist: "Simulated" });
  expect(rig.hear("SRC=BD\r")).toMatchObject({ album: null, artist: null, lyrics: null });
  rig.settle();
  expect(rig.state).toMatchObject({ album: "Simulated", artist: "Simulated", lyrics: null });
});

test("a value that becomes known clears nothing", async () => {
  const rig = await startRig(amplifier({ properties }));
  rig.hear("SRC=BD\r", "ART=Someone\r");
  expect(rig.hear("ALB=Something\r")).toMatchObject({ artist: "Someone" });
});

test("a query that needs an argument is not made when its condition begins to hold", async () => {
  const details = { argument: { type: "number" }, while: (state) => state("source") === "Blu-ray" } as const;
  const chapter = info({ query: "CHP?", report: "CHP={value}" }, details);
  const rig = await startRig(amplifier({ properties: { chapter } }));
  expect(rig.set("source", "Blu-ray").wire).not.toContain("CHP?\r");
});
