import { readFileSync } from "node:fs";
import { join } from "node:path";
import jsQR from "jsqr";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { expectAccessible } from "./support/accessibility.js";
import { useBrowser } from "./support/browser.js";
import { LOUNGE, rack, reads } from "./support/console.js";
import { accepts, BINARY, start } from "./support/processes.js";
import { PHONE } from "./support/touch.js";

const open = useBrowser();

const ADDRESS = "http://192.0.2.5:8090/";

/** The daemon will listen on every network, so it gets a namespace with loopback alone, and a tunnel to its console. */
async function isolatedConsole() {
  const config = { mqtt: { embedded: true }, web: { edit: true, url: ADDRESS }, devices: { lounge: LOUNGE } };
  const folder = scratchFolder({ "av2mqtt.yaml": stringify(config) });
  const [file, tunnel, port] = [join(folder, "av2mqtt.yaml"), join(folder, "tunnel"), await freePort()];
  const inside = [
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "sh",
    process.execPath,
    BINARY,
    "run",
    "--config",
    file,
  ];
  const daemon = await start("unshare", ["--map-root-user", "--net", ...inside]);
  await daemon.prints("The console is at");
  const enter = ["--target", String(daemon.child.pid), "--user", "--net", "--preserve-credentials"];
  const inner = await start("nsenter", [
    ...enter,
    "socat",
    "-d",
    "-d",
    `UNIX-LISTEN:${tunnel},fork`,
    "TCP:127.0.0.1:8090",
  ]);
  await inner.prints("listening on");
  await start("socat", [`TCP-LISTEN:${port},bind=127.0.0.1,reuseaddr,fork`, `UNIX-CONNECT:${tunnel}`]);
  await accepts(port);
  const listening = () => readFileSync(`/proc/${daemon.child.pid}/net/tcp`, "utf8").match(/(\w{8}):1F9A \S+ 0A/)?.[1];
  return { url: `http://127.0.0.1:${port}/`, listening };
}

/** What another project's reader makes of the code's pixels. */
async function scanned(page, code) {
  const picture = [...(await code.screenshot())];
  const { pixels, width, height } = await page.evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return { pixels: canvas.getImageData(0, 0, width, height).data.join(), width, height };
  }, picture);
  return jsQR(Uint8ClampedArray.from(pixels.split(",")), width, height)?.data;
}

test("Open on a phone says what it allows, and then shows a code that signs a phone in", async () => {
  const { url, listening } = await isolatedConsole();
  const page = await open(url);
  await page.getByRole("link", { name: "Open on a phone" }).click();
  await reads(page.getByRole("main"), /Whoever has the token[\s\S]*Nothing is encrypted/);
  expect(listening()).toBe("0100007F");
  await page.getByRole("button", { name: "Open it to the network" }).click();
  const link = await scanned(page, page.getByRole("img", { name: /QR code/ }));
  expect(link).toMatch(/^http:\/\/192\.0\.2\.5:8090\/#token=[\w-]{23}$/);
  await eventually(() => expect(listening()).toBe("00000000"));
  expect((await fetch(`${url}api/devices`)).status).toBe(401);
  await expectAccessible(page);

  const phone = await open(link.replace(ADDRESS, url), PHONE);
  await reads(phone.getByRole("main"), "1 of 1 online");

  await page.getByRole("button", { name: "Close it to the network" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Close it" }).click();
  await eventually(() => expect(listening()).toBe("0100007F"));
});

test("a console with editing off does not offer it, and can be put on a home screen", async () => {
  const { url } = await rack({ lounge: LOUNGE });
  const page = await open(url, PHONE);
  await reads(page.getByRole("main"), "1 of 1 online");
  expect(await page.getByRole("link", { name: "Open on a phone" }).count()).toBe(0);

  const session = await page.context().newCDPSession(page);
  const { errors, data } = await session.send("Page.getAppManifest");
  const { display, icons } = JSON.parse(data);
  expect([errors, display, icons.map(({ sizes }) => sizes)]).toEqual([[], "standalone", ["192x192", "512x512"]]);
  for (const { src, sizes } of icons) {
    const png = Buffer.from(await (await fetch(url + src)).arrayBuffer());
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`).toBe(sizes);
  }
});
