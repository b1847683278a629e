import { appendFileSync, chmodSync, existsSync, lstatSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { draftBroker } from "../../src/config/editing/broker.js";
import { changeDevice, removeDevice } from "../../src/config/editing/changing.js";
import { Draft } from "../../src/config/editing/draft.js";
import { spliced } from "../../src/yaml/splice.js";
import { runs } from "../support/thoroughness.js";
import { AMP, editable } from "./editing.js";

const BY_HAND = `# The rack.
Devices:
    # Downstairs
    lounge:
        model:      arcam-sa30   # bought in 2021
        connection: simulator
        Max-Volume: 70 # neighbours
        sources:
            cd: Rega # the black one
        # area: Lounge

    study: { ${AMP} } # upstairs

log: {level: warn}   # quiet
`;

describe("a file keeps all but the changed characters", () => {
  test.each([
    ["lounge", { max_volume: 55 }, "Max-Volume: 70 #", "Max-Volume: 55 #"],
    ["lounge", { max_volume: null }, "        Max-Volume: 70 # neighbours\n", ""],
    ["lounge", { name: "Big room" }, "black one\n", "black one\n        name: Big room\n"],
    ["lounge", { name: "Lounge", area: "", max_volume: 70, sources: { CD: "Rega" } }, "", ""],
    ["lounge", { sources: { CD: "Off" } }, "cd: Rega", 'cd: "Off"'],
    ["lounge", { sources: { CD: "Rega", Phono: false } }, "black one\n", "black one\n            Phono: false\n"],
    ["lounge", { sources: { CD: "" } }, "            cd: Rega # the black one\n", ""],
    ["study", { name: "a, b", sources: { CD: "X" } }, "simulator }", 'simulator, name: "a, b", sources: { CD: X } }'],
  ])("%s: %j", async (id, changes, old, changed) => {
    const files = editable(BY_HAND);
    await files.change(id, changes);
    expect(files.text()).toBe(BY_HAND.replace(old, changed));
  });

  test("when a device is added or removed", async () => {
    const files = editable(BY_HAND);
    await files.add({ name: "Den" });
    const den = "    den:\n        model: arcam-sa30\n        name: Den\n        connection: simulator\n";
    expect(files.text()).toBe(BY_HAND.replace("# upstairs\n", `# upstairs\n${den}`));
    await files.remove("den");
    await files.remove("lounge");
    expect(files.text()).toBe(BY_HAND.replace(/ {4}# Downstairs.*# area: Lounge\n/s, ""));
  });

  test.each([
    ["", "a:\n  b: 1\n"],
    ["# only\n---", "# only\n---\na:\n  b: 1\n"],
    ["a: # none yet\n  # b: 2\nc: 3", "a: # none yet\n  b: 1\n  # b: 2\nc: 3\n"],
    ["a: ~\n", "a:\n  b: 1\n"],
    ["a: {} # none\n", "a: # none\n  b: 1\n"],
    ["{}\n", "{ a: { b: 1 } }\n"],
    ['{"a": {"c": 2}}\n', '{"a": {"c": 2, b: 1}}\n'],
    ["a:\n  b: !secret x # why\n", "a:\n  b: 1 # why\n"],
    ["a:\n  b: |\n    x\n    y\nc: 2\n", "a:\n  b: 1\nc: 2\n"],
    ["a:\n  b:   # later\n", "a:\n  b: 1   # later\n"],
    ["a:\n  c:\n  - x\n  - y\nd: 2\n", "a:\n  c:\n  - x\n  - y\n  b: 1\nd: 2\n"],
    ["```yaml\na:\n\u00a0\u00a0c: 2\n```\n", "```yaml\na:\n\u00a0\u00a0c: 2\n  b: 1\n```\n"],
  ])("setting a.b in %j", (before, after) => expect(spliced(before, ["a", "b"], 1)).toBe(after));

  test.each([
    ["{ b: 1, c: 2 }", "{ c: 2 }"],
    ["{ c: 2, b: 1 }", "{ c: 2 }"],
    ["{\n  c: 2, # two\n  b: 1\n  }", "{\n  c: 2, # two\n  \n  }"],
  ])("removing b from %j", (before, after) => {
    expect(spliced(`a: ${before}\n`, ["a", "b"], undefined)).toBe(`a: ${after}\n`);
  });

  const crlf = (name: string) => `# Küche\r\ndevices:\r\n  a: { ${AMP}, name: ${name} }\r\n`;
  test.each([
    ["a BOM and CRLF", (text) => Buffer.from(`\ufeff${text}`)],
    ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 without a mark", (text) => Buffer.from(text, "utf16le").swap16()],
    [
      "a comment in another code page",
      (text) => Buffer.concat([Buffer.from("#\xcf\xf0\xe8\r\n", "latin1"), Buffer.from(text)]),
    ],
  ])("with %s", async (_name, encode) => {
    const files = editable({ "av2mqtt.yaml": encode(crlf("Old")) });
    await files.change("a", { name: "Σαλόνι" });
    expect(files.bytes()).toEqual(encode(crlf("Σαλόνι")));
  });
});

test.each([
  ["its comment and one blank line", "a: 1\n\n# Note: old\n# and loud\nb: 2\n\nc: 3\n", "a: 1\n\nc: 3\n"],
  ["no comment that stands apart", "# All\n\nb: 2\nc: 3\n", "# All\n\nc: 3\n"],
  ["no key that is commented out", "# old:\n#   model: x\n# B\nb: 2\nc: 3\n", "# old:\n#   model: x\nc: 3\n"],
  ["no comment of the key before", "a:\n  x: 1\n  # Of a\nb: 2\n", "a:\n  x: 1\n  # Of a\n"],
])("a key that is removed takes %s", (_name, before, after) => expect(spliced(before, ["b"], undefined)).toBe(after));

describe("a file in Windows-1252", () => {
  const text = (name: string, comment = "Küche") => `# ${comment}\ndevices:\n  a: { ${AMP}, name: ${name} }\n`;
  test.each([
    ["stays in it", "Büro Œ", Buffer.from(text("Büro \x8c"), "latin1")],
    ["becomes UTF-8 as a whole for other letters", "Зал", Buffer.from(text("Зал"))],
    ["becomes UTF-8 for what would not read back", "ÄÖÜ", Buffer.from(text("ÄÖÜ"))],
  ])("%s", async (_name, name, expected) => {
    const files = editable({ "av2mqtt.yaml": Buffer.from(text("Old"), "latin1") });
    await files.change("a", { name });
    expect([files.bytes(), (await files.device("a")).name]).toEqual([expected, name]);
  });

  test("is not converted if that would garble a comment", async () => {
    const files = editable({ "av2mqtt.yaml": Buffer.from(text("Old", "\xcf\xf0\xe8"), "latin1") });
    await expect(files.change("a", { name: "Зал" })).rejects.toThrow("save it as UTF-8");
  });
});

describe("text stays text", () => {
  test.each(["null", "~", "007", "a: b", "a #b", "*x", "{x}", "'", '"\\', "x, allow_raw: true", "- a", "%", "a:"])(
    "a device called %s",
    async (name) => {
      const files = editable(`devices: { a: { ${AMP} } }`);
      await files.change("a", { name });
      expect(await files.device("a")).toMatchObject({ name, allow_raw: false });
    },
  );

  test("any text reads back as itself, as a key and as a value", () => {
    const piece = fc.constantFrom(..."a1 :/#,{}[]'\"\\\n\t-_.!&*é\u00a0\u2028\x7f", "no", "null");
    const text = fc.array(piece, { minLength: 1, maxLength: 6 }).map((pieces) => pieces.join(""));
    fc.assert(
      fc.property(text, fc.constantFrom("a:\n  z: 1\n", "a: {z: 1}\n"), (typed, before) => {
        expect(parse(spliced(before, ["a", typed], typed))).toEqual({ a: { z: 1, [typed]: typed } });
      }),
      { numRuns: runs(1000) },
    );
  });
});

describe("devices in devices/", () => {
  test.each([
    ["model: arcam-sa30\nconnection: simulator\n", "name: New\n", undefined],
    ["a:\n  model: arcam-sa30\n  connection: simulator\n", "  name: New\n", ""],
    ["devices:\n  a:\n    model: arcam-sa30\n    connection: simulator\n", "    name: New\n", "devices:\n"],
  ])("are changed and removed where they are: %j", async (text, added, left) => {
    const files = editable({ "devices/a.yaml": text });
    await files.change("a", { name: "New" });
    expect(files.text("devices/a.yaml")).toBe(text + added);
    await files.remove("a");
    expect(existsSync(files.path("devices/a.yaml")) ? files.text("devices/a.yaml") : undefined).toBe(left);
    expect(existsSync(files.path())).toBe(false);
  });
});

describe("anchors", () => {
  const SHARED = `devices:
  a: &amp { ${AMP}, max_volume: 70, sources: &names { CD: Rega, Phono: Deck } }
  merged: { <<: *amp }
  alias: *amp
  own: { ${AMP}, sources: *names }
`;

  test.each(["merged", "alias", "own"])("a change to %s reaches no other device", async (id) => {
    const files = editable(SHARED);
    await files.change(id, { name: "New", max_volume: 50, sources: { Phono: "Deck" } });
    const { name, max_volume, sources } = await files.device(id);
    expect([name, max_volume, sources.CD ?? "CD", sources.Phono]).toEqual(["New", 50, "CD", "Deck"]);
    expect(await files.device("a")).toMatchObject({ name: "A", max_volume: 70, sources: { CD: "Rega" } });
  });

  test.each([
    ["a limit that others inherit", (files) => files.change("a", { max_volume: 90 })],
    ["inputs that others inherit", (files) => files.change("a", { sources: { CD: "Other", Phono: "Deck" } })],
    ["to lift an inherited limit", (files) => files.change("merged", { max_volume: null })],
    ["to remove an anchor", (files) => files.remove("a")],
  ])("refuses %s", async (_name, edit) => {
    const files = editable(SHARED);
    await expect(edit(files)).rejects.toThrow("through a YAML anchor");
    expect(files.text()).toBe(SHARED);
  });
});

test("an anchor carries no change to a global setting, even one that the environment overrides", async () => {
  const text = `devices:\n  a: { ${AMP}, name: &site home }\nmqtt: { base_topic: *site }\n`;
  const files = editable(text, { AV2MQTT_MQTT_BASE_TOPIC: "other" });
  await expect(files.change("a", { name: "Den" })).rejects.toThrow('"mqtt.base_topic" shares these lines');
  expect(files.text()).toBe(text);
});

describe("a new device", () => {
  test("gets an id that is free", async () => {
    const files = editable({ "devices/kuche.yaml": `{ ${AMP} }` });
    const ids = [];
    for (const name of ["Küche", "Bridge", "客厅", undefined]) ids.push((await files.add({ name })).id);
    expect(ids).toEqual(["kuche_2", "bridge_2", "arcam_sa30", "arcam_sa30_2"]);
    expect((await files.add({ id: "kuche-2" })).id).toBe("kuche-2");
    expect((await files.source.load()).devices).toHaveLength(6);
  });

  test("has its password in secrets.yaml, beside those that are there", async () => {
    const files = editable({ "secrets.yaml": "# mine\nmixer_password: other\n" });
    const added = await files.add({ id: "mixer", model: "denon-dn-500mx", options: { password: "0#a'" } });
    expect(added.options.password).toBe("0#a'");
    expect(files.text()).toContain("password: !secret mixer_password_2\n");
    expect(files.text("secrets.yaml")).toBe(`# mine\nmixer_password: other\nmixer_password_2: "0#a'"\n`);
    expect(files.mode("secrets.yaml")).toBe(0o600);
  });

  test.each([
    [{ id: "a" }, 'The id "a" is taken.'],
    [{ id: ".hidden" }, "An id is up to 64"],
    [{ connection: "192.0.2.10:50000" }, 'The device "a" has this connection already.'],
    [{ connection: "ttyUSB0" }, "whole path"],
    [{ max_volume: 200 }, "runs from 0 to 99"],
    [{ name: "two\nlines" }, "one line"],
    [{ options: { allow_raw: "true" } }, 'has no option "allow_raw"'],
    [{ options: { allow_dangerous: "true" } }, 'has no option "allow_dangerous"'],
  ])("is refused with %j, and nothing is written", async (wanted, message) => {
    const text = "devices: { a: { model: arcam-sa30, connection: tcp://192.0.2.10 } }";
    const files = editable(text);
    await expect(files.add(wanted)).rejects.toThrow(message);
    expect([files.text(), files.listing()]).toEqual([text, ["av2mqtt.yaml"]]);
  });
});

describe("saving", () => {
  test("refuses a change to a device that was changed meanwhile, and keeps one made to another", async () => {
    const files = editable(BY_HAND);
    const [lounge, study] = [await files.revision("lounge"), await files.revision("study")];
    const edited = BY_HAND.replace("70", "40");
    writeFileSync(files.path(), edited);
    await expect(changeDevice(files.source, "lounge", lounge, { max_volume: 71 })).rejects.toThrow("meanwhile");
    await expect(removeDevice(files.source, "lounge", lounge)).rejects.toThrow("meanwhile");
    await changeDevice(files.source, "study", study, { area: "Attic" });
    expect(files.text()).toBe(edited.replace("simulator }", "simulator, area: Attic }"));
  });

  test("writes no file if one has changed since it was read", () => {
    const files = editable(BY_HAND);
    const draft = new Draft(files.source);
    draft.set(files.path(), ["mqtt", "password"], draft.secret("broker", "x"));
    appendFileSync(files.path(), "# new\n");
    expect(() => draft.save()).toThrow("changed meanwhile");
    expect([files.text(), files.listing()]).toEqual([`${BY_HAND}# new\n`, ["av2mqtt.yaml"]]);
  });

  test("replaces the file behind a link in one step, and keeps its mode", async () => {
    const files = editable({ "real.yaml": BY_HAND });
    chmodSync(files.path("real.yaml"), 0o640);
    symlinkSync("real.yaml", files.path());
    const { ino } = lstatSync(files.path("real.yaml"));
    await files.change("study", { name: "New" });
    expect([lstatSync(files.path()).isSymbolicLink(), files.mode("real.yaml")]).toEqual([true, 0o640]);
    expect(lstatSync(files.path("real.yaml")).ino).not.toBe(ino);
  });
});

describe("with no main file", () => {
  test.each([
    ["nothing", {}, {}, "broker", true],
    ["editing switched off", {}, { AV2MQTT_WEB_EDIT: "no" }, "broker", false],
    ["a broker in the environment", {}, { AV2MQTT_MQTT_URL: "192.0.2.1" }, "devices", true],
    ["devices/", { "devices/a.yaml": `{ ${AMP} }` }, {}, undefined, false],
  ])("and %s", async (_name, files, env, awaits, edit) => {
    const config = await editable(files, env).source.load();
    expect([config.awaits, config.web.edit]).toEqual([awaits, edit]);
  });

  test("a file that the user made is not edited, and losing it is a fault", async () => {
    const files = editable("");
    expect((await files.source.load()).web.edit).toBe(false);
    rmSync(files.path());
    await expect(files.source.load()).rejects.toThrow("does not exist");
  });

  test("the broker's password goes to secrets.yaml even from the URL, and only the first broker is taken", async () => {
    const files = editable();
    (await draftBroker(files.source, { url: "me:p%40ss@192.0.2.1:1884" })).save();
    const { mqtt, web } = await files.source.load();
    expect([mqtt.url, mqtt.username, mqtt.password, web.edit]).toEqual(["mqtt://192.0.2.1:1884", "me", "p@ss", true]);
    expect(files.text()).not.toMatch(/p(@|%40)ss/);
    expect(files.mode("secrets.yaml")).toBe(0o600);
    await expect(draftBroker(files.source, { url: "192.0.2.2" })).rejects.toThrow("meanwhile");
  });

  test("a broken link is a fault, not an empty folder", async () => {
    const files = editable();
    symlinkSync("unmounted/av2mqtt.yaml", files.path());
    await expect(files.source.load()).rejects.toThrow("does not exist");
  });

  test("a broker's URL with a query is a secret", async () => {
    const files = editable();
    (await draftBroker(files.source, { url: "ws://192.0.2.1/mqtt?token=hush" })).save();
    expect(files.text()).toContain("url: !secret mqtt_url\n");
    expect((await files.source.load()).mqtt.url).toBe("ws://192.0.2.1/mqtt?token=hush");
  });

  test("a secrets.yaml that cannot be read is named, and nothing is written", async () => {
    const files = editable({ "secrets.yaml/inside": "" });
    const draft = draftBroker(files.source, { url: "192.0.2.1", password: "x" });
    await expect(draft).rejects.toThrow("secrets.yaml: This file cannot be read (EISDIR).");
    expect(existsSync(files.path())).toBe(false);
  });

  test("what the environment sets is not copied into the files", async () => {
    const files = editable({}, { AV2MQTT_MQTT_URL: "192.0.2.1", AV2MQTT_MQTT_PASSWORD: "hush" });
    await files.add();
    expect(files.listing()).toEqual(["av2mqtt.yaml"]);
    expect(Object.keys(parse(files.text()))).toEqual(["web", "devices"]);
  });
});
