import { expect, test } from "vitest";
import { startWithConsole } from "./support.js";

const SET = "/api/devices/amp/set";
const TOKEN = { AV2MQTT_WEB_TOKEN: "sésame ouvre" };
const BEARER = { Authorization: `Bearer ${Buffer.from(TOKEN.AV2MQTT_WEB_TOKEN).toString("latin1")}` };

test("without a token it answers only to loopback names", async () => {
  const { web } = await startWithConsole();
  const statusFor = async (Host: string) => (await web.get("/api/devices", { Host })).status;
  for (const host of ["localhost", "LOCALHOST:8090", "127.0.0.1:8090", "[::1]:8090"]) {
    expect(await statusFor(host), host).toBe(200);
  }
  for (const host of ["example.com", "127.0.0.1.example.com", "localhost.example.com:8090", "192.0.2.1"]) {
    expect(await statusFor(host), host).toBe(403);
  }
  expect((await web.get("/", { Host: "example.com" })).status).toBe(403);
});

test.each([
  { Origin: "http://example.com" },
  { Origin: "http://127.0.0.1:1" },
  { Origin: "null" },
  { "Sec-Fetch-Site": "cross-site" },
  { "Sec-Fetch-Site": "same-site" },
])("a command from another site (%j) reaches no unit", async (headers) => {
  const { web, bridge, port } = await startWithConsole();
  expect((await web.post(SET, { volume: 90 }, headers)).status).toBe(403);
  expect(bridge.health().devices.amp.commands).toBe(0);
  const own = { Origin: `http://127.0.0.1:${port}`, "Sec-Fetch-Site": "same-origin" };
  expect((await web.post(SET, { volume: 20 }, own)).status).toBe(200);
});

test("a token guards everything but the page and /healthz, under any name", async () => {
  const { web, bridge } = await startWithConsole(undefined, TOKEN);
  for (const path of ["/metrics", "/api/devices", "/api/devices/amp", "/api/events", "/api/devices/amp/frames"]) {
    expect((await web.get(path)).status, path).toBe(401);
  }
  expect((await web.post("/api/devices/amp/get", {})).status).toBe(401);
  const wrong = await web.post(SET, { volume: 90 }, { Authorization: "Bearer sesame" });
  expect([wrong.status, wrong.json()]).toEqual([401, { error: "The token is wrong." }]);
  expect(bridge.health().devices.amp.commands).toBe(0);

  expect((await web.get("/healthz")).status).toBe(200);
  expect((await web.get("/api/devices", { ...BEARER, Host: "rack.example.com" })).status).toBe(200);
  expect(bridge.lines.join("\n")).not.toContain("ouvre");
});

test("the page may load nothing from outside, and no site may frame it", async () => {
  const { web } = await startWithConsole();
  const policy = (await web.get("/")).headers["content-security-policy"];
  expect(policy).toMatch(/default-src 'none'; script-src 'self';.*connect-src 'self';.*frame-ancestors 'none'/);
});
