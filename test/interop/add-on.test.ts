// No Supervisor or Docker engine is needed: a stand-in on loopback gives the broker and forwards ingress requests.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import http from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { observe } from "../support/observer.js";
import { eventually, freePort, scratchFolder } from "../support/waiting.js";
import { client } from "../web/support.js";
import { useBrowser } from "./support/browser.js";
import { av2mqtt, daemon, mosquitto, simulator, start } from "./support/processes.js";

const open = useBrowser();
/** Another loopback address than that of the test's own requests. */
const SUPERVISOR = "127.0.0.2";
const PANEL = "/api/hassio_ingress/Zm9v";
const RACK = "devices: { amp: { model: arcam-sa30, connection: simulator, name: Study amplifier } }\n";

async function serve(host: string, listener: http.RequestListener) {
  const server = http.createServer(listener);
  await once(server.listen(0, host), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://${host}:${server.address().port}`;
}

/** `broker` is what it offers; `homeAssistant` serves a page that frames the panel. */
async function standIn(consolePort: number) {
  const api = await serve(SUPERVISOR, ({ url, headers }, response) => {
    const isKnown = url === "/services/mqtt" && headers.authorization === "Bearer a-token";
    const data = isKnown ? supervisor.broker : undefined;
    response.writeHead(data ? 200 : 400);
    response.end(JSON.stringify(data ? { result: "ok", data } : { result: "error", message: "Service not enabled" }));
  });
  const homeAssistant = await serve("127.0.0.1", (request, response) => {
    if (!request.url.startsWith(PANEL))
      return response.setHeader("Content-Type", "text/html").end(`<iframe src="${PANEL}/" width="1200" height="800">`);
    const headers = { ...request.headers, "X-Ingress-Path": PANEL };
    const target = {
      host: "127.0.0.1",
      port: consolePort,
      localAddress: SUPERVISOR,
      path: request.url.slice(PANEL.length),
    };
    const forwarded = http.request({ ...target, method: request.method, headers }, (answer) => {
      response.writeHead(answer.statusCode, answer.headers).flushHeaders();
      answer.on("error", () => response.destroy()).pipe(response);
    });
    request.pipe(forwarded.on("error", () => response.destroy()));
  });
  const supervisor = { api, homeAssistant, broker: undefined };
  return supervisor;
}

async function installation(options: object, files = {}) {
  const port = await freePort();
  const supervisor = await standIn(port);
  const config = scratchFolder(files);
  const env = {
    SUPERVISOR_API: supervisor.api,
    SUPERVISOR_TOKEN: "a-token",
    AV2MQTT_CONFIG: join(config, "av2mqtt.yaml"),
    AV2MQTT_ADD_ON_OPTIONS: join(scratchFolder({ "options.json": JSON.stringify(options) }), "options.json"),
    AV2MQTT_WEB_HOST: "127.0.0.1",
    AV2MQTT_WEB_PORT: String(port),
  };
  return { port, supervisor, env };
}

async function brokerWithPassword() {
  const passwords = join(scratchFolder(), "passwords");
  expect(await (await start("mosquitto_passwd", ["-b", "-c", passwords, "addons", "p@ss #1"])).exited).toBe(0);
  const broker = await mosquitto({ settings: [`password_file ${passwords}`] });
  const login = { username: "addons", password: "p@ss #1" };
  return { ...login, port: broker.port, url: broker.url, mqtt: await observe(broker.url, login) };
}

async function written(folder = join(scratchFolder(), "av2mqtt")) {
  const command = await av2mqtt(["add-on", folder]);
  expect(await command.exited, command.output).toBe(0);
  return folder;
}

test("the manifest asks for the broker, serial ports, CEC, a folder and ingress, and keeps the linter's rules", async () => {
  const folder = await written();
  // Whole, since the linter refuses unknown keys, keys at their default, `watchdog`, and `webui` beside ingress.
  expect(parse(readFileSync(join(folder, "config.yaml"), "utf8"), { version: "1.1" })).toEqual({
    name: "av2mqtt",
    version: expect.stringMatching(/^\d+\.\d+\.\d+/),
    slug: "av2mqtt",
    description: expect.any(String),
    arch: ["aarch64", "amd64"],
    services: ["mqtt:need"],
    uart: true,
    video: true,
    ingress: true,
    panel_icon: "mdi:audio-video",
    map: [{ type: "addon_config", read_only: false }],
    options: {},
    schema: { mqtt_url: "str?", mqtt_username: "str?", mqtt_password: "password?" },
  });
  expect(readdirSync(folder).sort()).toEqual(["DOCS.md", "Dockerfile", "config.yaml", "rootfs", "translations"]);
});

test("an earlier add-on is replaced, and other files never", async () => {
  const folder = await written();
  const stale = join(folder, "rootfs/app/dist/stale.js");
  writeFileSync(stale, "");
  await written(folder);
  expect(existsSync(stale)).toBe(false);
  const other = scratchFolder({ "config.yaml": "mine" });
  for (const target of [other, join(other, "config.yaml")]) {
    const refused = await av2mqtt(["add-on", target]);
    expect([await refused.exited, refused.output]).toEqual([2, expect.stringContaining("cannot be written here")]);
  }
  expect(readFileSync(join(other, "config.yaml"), "utf8")).toBe("mine");
});

test("built from its folder alone, it waits for the Supervisor's broker, and shows the console in the panel", async () => {
  const folder = await written();
  const step = (name: string) =>
    new RegExp(`^${name} (.+)$`, "m").exec(readFileSync(join(folder, "Dockerfile"), "utf8"))[1];
  const app = join(folder, step("COPY").split(" ")[0]);
  const install = await start(
    "sh",
    ["-c", step("RUN")],
    { npm_config_offline: "true", npm_config_audit: "false" },
    app,
  );
  expect(await install.exited, install.output).toBe(0);
  const [, ...args] = JSON.parse(step("CMD").replace(step("WORKDIR"), app));

  const { mqtt, port: brokerPort, username, password } = await brokerWithPassword();
  const { supervisor, env, port } = await installation({});
  const addOn = await start(process.execPath, args, env);
  await addOn.prints("Waiting for a broker: the Supervisor gave none (Service not enabled).");
  supervisor.broker = { host: "127.0.0.1", port: brokerPort, ssl: false, username, password };
  await mqtt.sees("av2mqtt/bridge/state", "online");
  expect(readFileSync(env.AV2MQTT_CONFIG, "utf8")).toContain("devices:");
  const [, ...check] = JSON.parse(
    step("HEALTHCHECK")
      .replace(/.*CMD /, "")
      .replace("8099", String(port)),
  );
  expect(await (await start(process.execPath, check)).exited).toBe(0);

  writeFileSync(env.AV2MQTT_CONFIG, RACK);
  addOn.child.kill("SIGHUP");
  await mqtt.sees("av2mqtt/amp/mute", "OFF");
  expect(mqtt.json("homeassistant/device/av2mqtt/amp/config").device.configuration_url).toMatch(
    /^homeassistant:\/\/app\/\w+$/,
  );
  const panel = (await open(supervisor.homeAssistant)).frameLocator("iframe");
  await panel.getByRole("article", { name: "Study amplifier" }).getByLabel("Mute").click();
  await mqtt.sees("av2mqtt/amp/mute", "ON");
  expect(addOn.output).not.toContain(password);
  expect(await addOn.stop()).toBe(0);
});

test("its panel adds a device without asking for the broker, and none of the broker's settings is saved", async () => {
  const { mqtt, url, username, password } = await brokerWithPassword();
  const { supervisor, env } = await installation({ mqtt_url: url, mqtt_username: username, mqtt_password: password });
  await (await av2mqtt(["run", "--add-on"], env)).prints("The console is at");
  const panel = (await open(supervisor.homeAssistant)).frameLocator("iframe");
  await panel.getByLabel("Connection").fill(`127.0.0.1:${(await simulator("arcam-sa30")).port}`);
  await panel.getByRole("button", { name: "Find out what is there" }).click();
  await panel.getByLabel("Name").fill("Study");
  await panel.getByRole("button", { name: "Add the device" }).click();
  await mqtt.sees("av2mqtt/study/availability", "online");
  expect(Object.keys(parse(readFileSync(env.AV2MQTT_CONFIG, "utf8")))).toEqual(["web", "devices"]);
});

test("its options can name a broker, and only the Supervisor's address is trusted", async () => {
  const { mqtt, url, username, password } = await brokerWithPassword();
  const options = { mqtt_url: url, mqtt_username: username, mqtt_password: password };
  const { supervisor, env, port } = await installation(options, { "av2mqtt.yaml": `${RACK}web: { enabled: false }` });
  await av2mqtt(["run", "--add-on"], env);
  await mqtt.sees("av2mqtt/amp/availability", "online");
  const ingress = client(Number(new URL(supervisor.homeAssistant).port));
  const own = { Host: "homeassistant.local:8123", Origin: "http://homeassistant.local:8123" };
  expect((await ingress.post(`${PANEL}/api/devices/amp/set`, { volume: 9 }, own)).json()).toMatchObject([
    { status: "confirmed" },
  ]);
  expect(
    (await ingress.post(`${PANEL}/api/devices/amp/set`, { volume: 9 }, { ...own, Origin: "http://example.com" }))
      .status,
  ).toBe(403);
  const claims = { "X-Ingress-Path": PANEL, "X-Forwarded-For": SUPERVISOR };
  for (const path of ["/", "/api/devices", "/metrics"]) expect((await client(port).get(path, claims)).status).toBe(403);
});

test("outside the add-on the Supervisor's address earns no trust, and the console allows no frame", async () => {
  const { supervisor, env, port } = await installation({});
  const { AV2MQTT_CONFIG: _file, ...variables } = env;
  await daemon({ mqtt: { url: (await mosquitto()).url }, web: { token: "a-token-for-the-test" } }, variables);
  await eventually(() => client(port).get("/healthz"));
  const { status, headers } = await client(Number(new URL(supervisor.homeAssistant).port)).get(`${PANEL}/api/devices`);
  expect([status, headers["content-security-policy"]]).toEqual([
    401,
    expect.stringContaining("frame-ancestors 'none'"),
  ]);
});

test("without a Supervisor, --add-on says so", async () => {
  const refused = await av2mqtt(["run", "--add-on"], { SUPERVISOR_TOKEN: "" });
  expect([await refused.exited, refused.output]).toEqual([1, expect.stringContaining("SUPERVISOR_TOKEN")]);
});
