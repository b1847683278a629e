import { onTestFinished, vi } from "vitest";
import type { Result } from "../../../src/device/commands/result.js";
import { Device } from "../../../src/device/device.js";
import { adapted } from "../../../src/model/index.js";
import { SimulatedUnit } from "../../../src/simulator/simulated-unit.js";
import { PlainFraming } from "../../../src/transport/esphome/framing.js";
import { esphomeConnector } from "../../../src/transport/esphome/link.js";
import { message } from "../../../src/transport/esphome/messages.js";
import { encodeFields, Fields } from "../../../src/transport/esphome/protobuf.js";
import { proxyAt } from "../../support/esphome.js";
import { recordingLog } from "../../support/log.js";
import { settingsFor } from "../../support/rig.js";

/**
 * An ESPHome device on fake timers, with `unit` on its only port, behind a network that may stall. As with TCP, what
 * was written meanwhile arrives afterwards, unless the connection has been reset.
 */
export function standIn(unit: SimulatedUnit) {
  const network = { isStalled: false, holder: undefined, lines: [], written: [], open };
  const pass = (work: () => void) => setTimeout(() => (network.isStalled ? pass(work) : work()), 2);

  function open(events) {
    const framing = new PlainFraming();
    let [isClosed, isReset] = [false, false];
    const send = (id, ...values) => pass(() => isClosed || events.onData(framing.encode(message(id, ...values))));
    const controller = { send: (bytes) => send(139, 0, bytes), hangUp: () => undefined };
    const hear = ({ id, body }) => {
      const fields = new Fields(body);
      if (id === 1) send(2, 1, 19);
      if (id === 7) send(8);
      if (id === 149) send(150, 0, 0, 0, encodeFields(["Unit"]));
      if (id === 144 && fields.number(2) === 0) {
        if (!network.holder && unit.attach(controller)) network.holder = controller;
        send(147, 0, 0, network.holder === controller ? 0 : 5);
      }
      if (id === 138) {
        const [baud, parity, stop_bits, data_bits] = [2, 4, 5, 6].map((field) => fields.number(field));
        network.lines.push({ baud, parity: ["none", "even", "odd"][parity], stop_bits, data_bits });
        send(147, 0, 3);
      }
      if (id === 140) {
        network.written.push(fields.bytes(2).toString("latin1"));
        unit.simulator.receive(fields.bytes(2));
      }
    };
    const write = (bytes) => pass(() => isReset || [...framing.decode(bytes)].forEach(hear));
    const close = (last?) => {
      isClosed = true;
      if (last) write(last);
      pass(() => {
        unit.detach(controller);
        if (network.holder === controller) network.holder = undefined;
      });
    };
    const giveUp = setTimeout(() => {
      if (!isClosed) events.onClose("It cannot be reached.");
      isClosed = true;
    }, 10_000);
    pass(() => {
      clearTimeout(giveUp);
      if (!isClosed) events.onOpen();
    });
    const abort = () => {
      isReset = true;
      close();
    };
    return { write, close, abort };
  }
  return network;
}

export function until(condition: () => unknown) {
  for (let waited = 0; !condition(); waited += 10) {
    if (waited > 120_000) throw new Error("It did not happen.");
    vi.advanceTimersByTime(10);
  }
}

/** A real actor that reaches the model's simulator through the stand-in, once it is online. */
export async function throughProxy(plain) {
  const { options } = settingsFor(plain);
  const model = adapted(plain, options);
  await model.driver.loadSimulator();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "Date", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const network = standIn(await SimulatedUnit.create(model, "serial", options));
  const device = new Device(settingsFor(model), recordingLog(false));
  onTestFinished(() => device.stop());
  device.start(esphomeConnector(proxyAt("esphome://192.0.2.12/?port_name=Unit", model.serial), network));
  until(() => device.availability.online);
  const set = (name: string, value: string) => {
    let result: Result | undefined;
    device.mailbox.set([[name, value]], { onResult: (ending) => (result = ending) });
    until(() => result);
    return result;
  };
  return { device, network, set };
}
