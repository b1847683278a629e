import { hasState, type Property, type Simulator, type SimulatorFactory, type Value } from "../../model/index.js";
import { Pace } from "../../simulator/pace.js";
import { startingValues } from "../../simulator/starting-values.js";
import { lineReader } from "../line-reader.js";
import { type Dialect, type LineAddress, LONGEST_LINE, lineOf } from "./driver.js";
import { fill, match } from "./template.js";

function isSettable(property: Property, value: Value | undefined): value is Value {
  if (value === undefined || value === null) return false;
  if (property.type === "select") return Object.hasOwn(property.codes, String(value));
  return property.type !== "number" || (Number(value) >= (property.min ?? 0) && Number(value) <= (property.max ?? 0));
}

export function linesSimulator(dialect: Dialect): SimulatorFactory<LineAddress> {
  return (model, host): Simulator => {
    const entries = Object.entries(model.properties);
    const values = startingValues(model.properties);
    const reader = lineReader(dialect.terminator, LONGEST_LINE);
    const pace = new Pace(host, dialect.timing.gap);
    const say = (line: string | undefined): void => {
      if (line !== undefined) host.send(line + dialect.replyTerminator);
    };
    const report = (name: string, { address, codec }: Property<LineAddress>): void =>
      say(address.report && fill(address.report, codec.encode(values.get(name) ?? null)));

    function carryOut(name: string, property: Property<LineAddress>, value: Value): void {
      say(dialect.accepted[0]);
      if (!hasState(property)) {
        host.performed(name);
        const [, stepped = "", direction] = /^(.+)_(up|down)$/.exec(name) ?? [];
        const number = model.properties[stepped];
        if (number?.type !== "number") return;
        const next = Number(values.get(stepped)) + (direction === "up" ? 1 : -1) * (number.step ?? 1);
        if (isSettable(number, next)) values.set(stepped, next);
        return report(stepped, number);
      }
      if (name === "power" && value === "ON" && values.get(name) !== "ON") pace.deafFor(dialect.timing.wake ?? 0);
      values.set(name, value);
      report(name, property);
    }

    function hear(line: string): void {
      const asked = entries.filter(([, { address }]) => address.query === line);
      for (const entry of asked) report(...entry);
      if (asked.length > 0) return;
      for (const [name, property] of entries) {
        const code = property.address.set === undefined ? undefined : match(property.address.set, line);
        const value = code === undefined ? undefined : property.codec.decode(code);
        if (isSettable(property, value)) return carryOut(name, property, value);
      }
      say(dialect.refused[0]);
    }

    return {
      connect: () => reader.reset(),
      receive(chunk: Buffer): void {
        for (const frame of reader.push(chunk)) if (pace.command()) hear(lineOf(frame, dialect.terminator));
      },
      state: () => Object.fromEntries([...values].filter(([name]) => model.properties[name]?.address.report)),
    };
  };
}
