import { describe, expect, test } from "vitest";
import { draftBroker, shownBroker } from "../../src/config/editing/broker.js";
import { setNetworkAccess } from "../../src/config/editing/network.js";
import { AMP, editable } from "./editing.js";

describe("a unit's address", () => {
  const BEAMER = `devices:
  beamer:
    model: pjlink
    connection: 192.0.2.10 # DHCP
    password: !secret beamer
  amp: { model: arcam-sa30, connection: 192.0.2.20 }
`;
  const rack = () => editable({ "av2mqtt.yaml": BEAMER, "secrets.yaml": "beamer: sesame\n" });

  test.each(["192.0.2.11", "http://admin:x@192.0.2.11:8080/index.html?a=b"])("changes to %s", async (connection) => {
    const files = rack();
    await files.change("beamer", { connection, secrets: { password: "sesame" } });
    expect([files.text(), files.text("secrets.yaml")]).toEqual([
      BEAMER.replace("192.0.2.10", '"192.0.2.11"'),
      "beamer: sesame\n",
    ]);
  });

  test("keeps its spelling, and its password, while it is the same", async () => {
    const files = rack();
    await files.change("beamer", { connection: "tcp://192.0.2.10:4352", secrets: {} });
    expect(files.text()).toBe(BEAMER);
  });

  test.each([
    ["beamer", { connection: "192.0.2.11" }, "devices.beamer.password: Type it again"],
    ["beamer", { connection: "192.0.2.10:4001" }, "Type it again"],
    ["beamer", { secrets: { allow_raw: "true" } }, 'has no password "allow_raw"'],
    ["amp", { connection: "192.0.2.10:4352" }, 'The device "beamer" has this connection already.'],
    ["amp", { connection: "" }, 'needs a "connection"'],
  ])("of %s is not changed by %j", async (id, changes, error) => {
    const files = rack();
    await expect(files.change(id, changes)).rejects.toThrow(error);
    expect(files.text()).toBe(BEAMER);
  });

  test("a detour through the simulator does not free the password", async () => {
    const files = rack();
    await files.change("beamer", { connection: "simulator" });
    await expect(files.change("beamer", { connection: "192.0.2.11" })).rejects.toThrow("Type it again");
  });

  test("an ESPHome key is neither lost nor taken along, and goes to secrets.yaml", async () => {
    const key = Buffer.alloc(32, 1).toString("base64");
    const at = (host: number) => `esphome://192.0.2.${host}/?port_name=amp`;
    const files = editable(`devices: { a: { model: arcam-d33, connection: "${at(12)}&key=${key}" } }`);
    await expect(files.change("a", { connection: at(13) })).rejects.toThrow("esphome_key: Type it again");
    await files.change("a", { connection: `${at(13)}&key=${key}` });
    expect((await files.device("a")).connection).toMatchObject({ host: "192.0.2.13", key });
    expect(files.text()).not.toContain(key);
  });

  test("a password can be replaced, and removed", async () => {
    const files = rack();
    await files.change("beamer", { secrets: { password: "new #1" } });
    expect((await files.device("beamer")).options.password).toBe("new #1");
    expect(files.text()).not.toContain("new #1");
    await files.change("beamer", { connection: "192.0.2.11", secrets: { password: "" } });
    expect(files.text()).not.toContain("password");
  });
});

describe("the broker", () => {
  const LOGIN = "mqtt:\n  url: mqtt://192.0.2.1 # hall\n  username: me\n  password: hush\n  base_topic: av\n";

  async function changed(text: string, changes: object, env = {}) {
    const files = editable(text, env);
    const { has_password: _, ...shown } = shownBroker((await files.source.load()).mqtt);
    (await draftBroker(files.source, { ...shown, ...changes })).save();
    return { text: files.text(), mqtt: (await files.source.load()).mqtt };
  }

  test.each([
    [{}, "", ""],
    [{ username: "you" }, "username: me", "username: you"],
    [{ url: "192.0.2.2", password: "hush" }, "192.0.2.1", "192.0.2.2"],
    [{ url: "http://192.0.2.2:8123/lovelace", password: "hush" }, "192.0.2.1", "192.0.2.2"],
    [{ password: "other" }, "hush", "!secret mqtt_password"],
    [{ password: "" }, "  password: hush\n", ""],
  ])("takes %j", async (changes, old, now) => {
    expect((await changed(LOGIN, changes)).text).toBe(LOGIN.replace(old, now));
  });

  test.each([
    [{ url: "192.0.2.2" }, {}, "mqtt.password: Type it again"],
    [{ url: "192.0.2.2", password: "x" }, { AV2MQTT_MQTT_PASSWORD: "hush" }, "$AV2MQTT_MQTT_PASSWORD would be sent"],
    [{ revision: "old" }, {}, "changed meanwhile"],
  ])("refuses %j", async (changes, env, error) => {
    await expect(changed(LOGIN, changes, env)).rejects.toThrow(error);
  });

  test.each([
    [{ url: "192.0.2.2", password: "hush" }, "hush"],
    [{ password: "" }, undefined],
  ])("whose login was in its URL takes %j", async (changes, password) => {
    const { text, mqtt } = await changed('mqtt: { url: "mqtt://me:hush@192.0.2.1" }\n', changes);
    expect([mqtt.username, mqtt.password, text.includes("hush")]).toEqual(["me", password, false]);
  });

  test("keeps a token in its URL, and takes it to no other host", async () => {
    const text = 'mqtt: { url: "ws://192.0.2.1/mqtt?token=hush" }\n';
    expect((await changed(text, { username: "me" })).mqtt.url).toBe("ws://192.0.2.1/mqtt?token=hush");
    await expect(changed(text, { url: "ws://192.0.2.2/mqtt?********" })).rejects.toThrow("mqtt.url: Type it again");
  });
});

describe("opening the console to the network", () => {
  test("makes a token, which closing keeps and opening again reuses", async () => {
    const files = editable(`web:\n  edit: true\ndevices: { a: { ${AMP} } }\n`);
    const { token } = await setNetworkAccess(files.source, true);
    expect(token).toMatch(/^[a-z2-9]{5}(-[a-z2-9]{5}){3}$/);
    expect(files.text()).toContain('  edit: true\n  host: "0.0.0.0"\n  token: !secret web_token\n');
    expect([files.text("secrets.yaml").includes(token), files.mode("secrets.yaml")]).toEqual([true, 0o600]);
    expect(await setNetworkAccess(files.source, false)).toMatchObject({ host: "127.0.0.1", token });
    expect(await setNetworkAccess(files.source, true)).toMatchObject({ host: "0.0.0.0", token });
    expect((await setNetworkAccess(editable("").source, true)).token).not.toBe(token);
  });

  test("is left to a variable that sets the host", async () => {
    const files = editable("", { AV2MQTT_WEB_HOST: "127.0.0.1" });
    await expect(setNetworkAccess(files.source, true)).rejects.toThrow("$AV2MQTT_WEB_HOST");
    expect(files.listing()).toEqual(["av2mqtt.yaml"]);
  });
});
