import {
  hasState,
  type Model,
  type Property,
  type Simulator,
  type SimulatorHost,
  sameValue,
  type Value,
} from "../../../model/index.js";
import { idleReader } from "../../../simulator/idle-reader.js";
import { orderIn } from "../../../simulator/order-in.js";
import { Pace } from "../../../simulator/pace.js";
import { startingValues } from "../../../simulator/starting-values.js";
import { takes } from "../../../simulator/takes.js";
import type { FrameAddress } from "../address.js";
import { digitsOf } from "../fields.js";
import { frameOf, frameReader, ILLEGAL, messageOf } from "../framing.js";
import { template } from "../template.js";
import { commandsOf, type Response } from "./commands.js";
import { SimulatedRecorder } from "./recorder.js";

const COMMAND_GAP = 20;

export function simulate(model: Model<FrameAddress>, host: SimulatorHost): Simulator {
  const say = (message: string): void => host.send(frameOf(message));
  const recorder = new SimulatedRecorder(host, say);
  const commands = commandsOf(recorder, host).map(([pattern, run]) => ({
    pattern: new RegExp(`^(?:${pattern.replaceAll("#", "\\d{4}")})$`),
    run,
  }));
  const reader = idleReader(host, frameReader());
  const pace = new Pace(host, COMMAND_GAP);

  const senseOf = ({ address }: Property<FrameAddress>, digits: string): string | undefined =>
    address.query?.replace(/\{\w+\}/, digits);
  const isBuiltIn = (message = ""): boolean => commands.some(({ pattern }) => pattern.test(message));
  /** Stored settings, and whatever a model file has added. */
  const tabled = Object.entries(model.properties).filter(([, property]) => !isBuiltIn(senseOf(property, "0100")));
  const values = startingValues(Object.fromEntries(tabled));

  function subjectOf({ address }: Property<FrameAddress>): string {
    const name = address.subject ?? "";
    return digitsOf(Number(values.get(name) ?? recorder.state()[name] ?? 0));
  }

  function store(name: string, property: Property<FrameAddress>, value: Value): void {
    if (!hasState(property)) return host.performed(name);
    const [notice] = property.address.notices ?? [];
    if (notice && !sameValue(values.get(name) ?? null, value)) say(notice);
    values.set(name, value);
    recorder.transport.setPlayMode(values.get("play_mode") === "One Take", values.get("repeat") === "all");
  }

  function respond(message: string): Response {
    for (const { pattern, run } of commands) {
      const match = pattern.exec(message);
      if (match) return run(...match.slice(1));
    }
    for (const [name, property] of tabled) {
      const [report] = property.address.reports ?? [];
      const subject = subjectOf(property);
      if (report && message === senseOf(property, subject))
        return template(report).fill(property, values.get(name) ?? null, subject);
    }
    for (const [name, property] of tabled) {
      const value = property.address.set ? template(property.address.set).read(property, message) : undefined;
      if (value !== undefined && takes(property, value)) return store(name, property, value);
    }
    return false;
  }

  function serve(message: string): void {
    const response = respond(message);
    if (response === false) say(ILLEGAL);
    else if (typeof response === "string") say(response);
  }

  function hear(message: string): void {
    const order = orderIn(model.properties, (property) =>
      property.address.set ? template(property.address.set).read(property, message) : undefined,
    );
    if (!order) serve(message);
    else if (host.refuses(...order)) say(ILLEGAL);
    else host.act(() => serve(message));
  }

  return {
    connect: () => reader.reset(),
    receive(chunk: Buffer): void {
      for (const message of reader.push(chunk).map(messageOf)) {
        if (message !== "" && pace.command()) hear(message);
      }
    },
    state(): Record<string, Value> {
      const all = [...values, ...Object.entries({ ...recorder.state(), firmware: "1.30" })];
      return Object.fromEntries(all.filter(([name]) => model.properties[name]?.address.query));
    },
  };
}
