import { expect, test } from "vitest";
import { ModelLibrary } from "../../src/config/model-library.js";
import { destinationsFor } from "../../src/probe/scan/destinations.js";
import { scan } from "../../src/probe/scan/scan.js";
import { description, mdnsResponder, ssdpResponder, udpResponder, webServer } from "./responders.js";

const HERE = "tcp://127.0.0.1";

/** Listens for longer, should a busy machine miss the answers. */
async function found(...destinations) {
  for (const time of [50, 500]) {
    const units = await scan(destinations, new ModelLibrary(), time);
    if (units.length > 0) return units;
  }
  return scan(destinations, new ModelLibrary(), 5000);
}

const RECEIVER = { type: "_heos-audio", instance: "Den", txt: ["model=Denon AVR-X2200W"] };

test.each([
  [["Denon", "*AVR-X4200W", "K&#252;che &amp; bar"], "AVR-X4200W", "Küche & bar", "denon-avr-x4200w"],
  [["ARCAM", "SA30", "R&B"], "SA30", "R&B", "arcam-sa30"],
  [["Denon", "HEOS 1", `\x1b[2J\u202e${"x".repeat(999)}`], "HEOS 1", `[2J ${"x".repeat(76)}`, undefined],
])("SSDP finds a unit (%#)", async (says, product, name, model) => {
  const web = await webServer((_request, response) => response.end(description(...says)));
  const responder = await ssdpResponder(`${web.url}/description.xml`);
  expect(await found(responder)).toEqual([{ connection: HERE, maker: says[0], product, name, model }]);
  const search = 'M-SEARCH * HTTP/1.1\r\nHOST: 239.255.255.250:1900\r\nMAN: "ssdp:discover"\r\nMX: 2\r\nST: ';
  expect(new Set(responder.heard)).toEqual(
    new Set([
      `${search}urn:schemas-upnp-org:device:MediaRenderer:1\r\n\r\n`,
      `${search}urn:schemas-denon-com:device:ACT-Denon:1\r\n\r\n`,
    ]),
  );
});

test.each([
  [RECEIVER, { connection: HERE, name: "Den", model: "denon-avr-x2200w" }],
  [
    { type: "_raop", instance: "000678ABCDEF@Snug", txt: ["am=SR6010"] },
    { connection: HERE, maker: "Marantz", name: "Snug", model: "marantz-sr6010" },
  ],
  ...[
    ["tcp", "tcp"],
    ["telnet,tcp", "telnet"],
    ["telnet(rfc2217),tcp", "rfc2217"],
  ].map(([stack, scheme]) => [
    { type: "_iostream", instance: "rack", port: 4001, txt: ["provider=ser2net", `gensiostack=${stack}`] },
    { connection: `${scheme}://127.0.0.1:4001`, name: "rack" },
  ]),
])("mDNS finds %j at the address that answered, and leaves out other makers' units", async (service, unit) => {
  const television = { type: "_raop", instance: "AABBCCDDEEFF@TV", txt: ["am=AppleTV5,3"] };
  expect(await found(await mdnsResponder(television, service))).toMatchObject([unit]);
});

test("mDNS asks for what a bare pointer leads to, and minds no case", async () => {
  const port = { type: "_iostream", instance: "rack", port: 4001, txt: ["Provider=ser2net"], isTerse: true };
  expect(await found(await mdnsResponder(port))).toMatchObject([{ connection: `${HERE}:4001`, name: "rack" }]);
});

test("a description is fetched only from the host that answered, and no redirect is followed", async () => {
  const other = await webServer((_request, response) => response.end(description("Arcam", "SA30", "Elsewhere")));
  const web = await webServer((_request, response) => response.writeHead(302, { Location: other.url }).end());
  const ssdp = await ssdpResponder(`http://localhost:${other.port}/`, "nonsense", web.url);
  expect(await found(ssdp, await mdnsResponder(RECEIVER))).toMatchObject([{ name: "Den" }]);
  expect(other.asked).toEqual([]);
});

test("endless and silent descriptions and broken packets do not hold up the rest", async () => {
  const web = await webServer(({ url }, response) => url === "/endless" && response.write("<a>".repeat(100_000)));
  const ssdp = await ssdpResponder(`${web.url}/endless`, `${web.url}/silent`);
  const noise = await udpResponder("mdns", ["", "x", Buffer.alloc(600, 0xc0)]);
  expect(await found(ssdp, noise, await mdnsResponder(RECEIVER))).toMatchObject([{ name: "Den" }]);
});

test("one host gets at most four descriptions fetched, and is listed once", async () => {
  const web = await webServer((_request, response) => response.end(description("Arcam", "SA30", "Amp")));
  const ssdp = await ssdpResponder(...Array.from({ length: 20 }, (_, at) => `${web.url}/${at}`));
  expect(await found(ssdp)).toHaveLength(1);
  expect(new Set(web.asked).size).toBeLessThanOrEqual(4);
});

test("the groups are asked on each IPv4 network, unless the environment names a destination", async () => {
  const interfaces = () => ({
    lo: [{ address: "127.0.0.1", family: "IPv4", internal: true }],
    eth0: [
      { address: "192.0.2.2", family: "IPv4", internal: false },
      { address: "2001:db8::2", family: "IPv6", internal: false },
    ],
  });
  expect(destinationsFor({}, interfaces)).toEqual([
    { protocol: "ssdp", host: "239.255.255.250", port: 1900, from: "192.0.2.2" },
    { protocol: "mdns", host: "224.0.0.251", port: 5353, from: "192.0.2.2" },
  ]);
  expect(destinationsFor({ AV2MQTT_SCAN_MDNS: "192.0.2.9" }, interfaces)).toEqual([
    { protocol: "mdns", host: "192.0.2.9", port: 5353 },
  ]);
  expect(() => destinationsFor({ AV2MQTT_SCAN_SSDP: "192.0.2.0/24" }, interfaces)).toThrow("not an IPv4 address");
  await expect(scan([], new ModelLibrary())).rejects.toThrow("on no IPv4 network");
});
