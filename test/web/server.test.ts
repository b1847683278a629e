import { once } from "node:events";
import net from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { startConsole } from "../../src/web/server.js";
import { configFor, embeddedBroker, simulated, startBridge } from "../support/bridge.js";
import { recordingLog } from "../support/log.js";
import { observe } from "../support/observer.js";
import { freePort, scratchFolder } from "../support/waiting.js";
import { client, startWithConsole, webSettings } from "./support.js";

async function serving(files: Record<string, string>) {
  const bridge = await startBridge(await embeddedBroker(), []);
  const port = await freePort();
  const web = await startConsole({ ...bridge.config.web, port }, bridge, recordingLog(), scratchFolder(files));
  onTestFinished(() => web?.close());
  return client(port);
}

test("serves the built client, and lets browsers keep only its assets", async () => {
  const web = await serving({ "index.html": "<p>page", "assets/index-a1.js": "code" });
  expect(await web.get("/")).toMatchObject({ text: "<p>page", headers: { "cache-control": "no-store" } });
  expect(await web.get("/assets/index-a1.js")).toMatchObject({
    text: "code",
    headers: { "content-type": "text/javascript; charset=utf-8", "cache-control": "max-age=31536000, immutable" },
  });
});

test("says so when the client is not built", async () => {
  expect((await (await serving({})).get("/")).json().error).toContain("npm run build");
});

test("a taken port is a warning, and a reload tries again", async () => {
  const [url, port] = [await embeddedBroker(), await freePort()];
  const other = net.createServer();
  await once(other.listen(port, "127.0.0.1"), "listening");
  const bridge = await startBridge(url, [simulated("amp")], webSettings(port));
  expect(bridge.lines).toContain(`warn: The console is off. Port ${port} is taken; choose another with web.port.`);
  await (await observe(url)).sees("av2mqtt/amp/availability", "online");

  await once(other.close(), "close");
  await bridge.reload(bridge.config);
  expect((await client(port).get("/api/devices")).status).toBe(200);
});

test("a reload moves the console, and stopping closes its streams", async () => {
  const { bridge, web, url } = await startWithConsole();
  const port = await freePort();
  await bridge.reload(configFor(url, [], webSettings(port)));
  await expect(web.get("/healthz")).rejects.toThrow("ECONNREFUSED");

  const { response } = await client(port).stream("/api/events");
  const closed = new Promise((done) => response.on("close", done));
  await bridge.stop();
  await closed;
  await expect(client(port).get("/healthz")).rejects.toThrow("ECONNREFUSED");
});
