import type { Dialect, LineAddress } from "../../src/drivers/lines/dialect.js";
import { linesDriver } from "../../src/drivers/lines/driver.js";
import {
  action,
  choice,
  decimal,
  defineModel,
  info,
  inGroup,
  keys,
  type ModelDefinition,
  range,
  reading,
  text,
  toggle,
  volume,
} from "../../src/model/index.js";
import { portOf } from "../../src/model-files/ports.js";

const line = (word: string): LineAddress => ({ query: `${word}?`, set: `${word} {value}`, report: `${word}={value}` });

const PLAIN = {
  ...{ encoding: "latin1", ignoresCase: false, plain: portOf({}), prompt: "", echoes: false },
  ...{ options: {}, inputs: [], simulation: {} },
};

/** A made-up amplifier with one property of every kind, for tests of everything above the drivers. */
export function amplifier(changes: Partial<ModelDefinition<LineAddress>> = {}, dialect: Partial<Dialect> = {}) {
  const timing = { gap: 50, timeout: 300, retries: 1, wake: 1000 };
  const zone = (prefix: string) => ({
    power: toggle(line(`${prefix}PWR`)),
    volume: volume(line(`${prefix}VOL`), { min: 0, max: 98, step: 0.5, dbOffset: -80, codec: decimal({ digits: 2 }) }),
    volume_up: action({ set: `${prefix}UP` }),
    volume_down: action({ set: `${prefix}DOWN` }),
  });
  return defineModel<LineAddress>({
    id: "test-amplifier",
    vendor: "Acme",
    name: "Amplifier",
    driver: linesDriver(
      { ...PLAIN, accepted: ["OK"], refused: ["ERR"], timing, ...dialect },
      { id: "test-amplifier", properties: {}, options: {} },
    ),
    port: 4000,
    ...changes,
    properties: {
      firmware: info({ query: "VER?", report: "VER={value}" }),
      bass: range(line("BAS"), { min: -6, max: 6, unit: "dB" }),
      ...zone(""),
      mute: toggle(line("MUT")),
      source: choice(line("SRC"), {
        options: { CD: "CD", "Blu-ray": "BD", "NET/USB": "NET", AirPlay: "AIR" },
        reportOnly: ["AirPlay"],
      }),
      title: info(
        { query: "TIT?", report: "TIT={value}" },
        { while: (state) => state("source") === "NET/USB", poll: 5 },
      ),
      temperature: reading({ query: "TMP?", report: "TMP={value}" }, { unit: "°C", category: "diagnostic" }),
      dimmer: choice({ set: "DIM {value}" }, { options: { Off: "0", Bright: "1" }, assumed: true }),
      label: text(line("LBL"), { maxLength: 10, charset: "latin1" }),
      admin_password: text({ set: "PASS {value}" }, { maxLength: 10, secret: true, needs: "allow_dangerous" }),
      factory_reset: action({ set: "RESET" }, "", { needs: "allow_dangerous" }),
      key: keys({ set: "KEY {value}" }, { ok: "1", volume_up: "2", volume_down: "3" }),
      ...inGroup("zone2", zone("Z2")),
      ...changes.properties,
    },
  });
}
