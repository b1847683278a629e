import { expect, test } from "vitest";
import { compactJson } from "../../src/homeassistant/compact.js";

test("a payload takes Home Assistant's abbreviations, but not for ids and topics", () => {
  const found = { unique_id: "a/b/c", default_entity_id: "number.b_c", state_topic: "s", command_topic: "c" };
  const components = {
    level: { platform: "number", ...found, min: 0, max: 9, step: 1, object_id: "b_c", enabled_by_default: false },
    bass: { platform: "number", min: -6, max: 0, step: 0.5, unit_of_measurement: "dB", entity_category: "config" },
    name: { platform: "text", min: 0, value_template: "{{ value }}", icon: undefined },
  };
  expect(JSON.parse(compactJson({ device: { name: "B" }, origin: {}, components }))).toEqual({
    device: { name: "B" },
    origin: {},
    components: {
      level: { platform: "number", ...found, min: 0, max: 9, step: 1, obj_id: "b_c", en: false },
      bass: { platform: "number", min: -6, max: 0, step: 0.5, unit_of_meas: "dB", ent_cat: "config" },
      name: { platform: "text", min: 0, val_tpl: "{{ value }}" },
    },
  });
});
