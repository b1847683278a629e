import type { IncomingMessage, ServerResponse } from "node:http";
import { finished } from "node:stream/promises";
import { loadLibrary } from "../../config/config.js";
import { volumeRangeOf } from "../../config/device.js";
import { addDevice, draftDevice, type NewDevice } from "../../config/editing/adding.js";
import { storedSecrets } from "../../config/editing/address.js";
import {
  BROKER_KEYS,
  draftBroker,
  type NewBroker,
  type ShownBroker,
  shownBroker,
} from "../../config/editing/broker.js";
import { changeDevice, removeDevice } from "../../config/editing/changing.js";
import { overriding } from "../../config/editing/checks.js";
import type { Draft } from "../../config/editing/draft.js";
import { setNetworkAccess } from "../../config/editing/network.js";
import { findDevice } from "../../config/editing/written-device.js";
import { inputsOf } from "../../config/sources.js";
import { tryBroker } from "../../mqtt/trial.js";
import { presentVolume } from "../../probe/present-volume.js";
import { describeConnection } from "../../transport/link.js";
import { HttpError, sendJson } from "../http.js";
import type { Daemon, Keeper } from "../views.js";
import type { EditableDevice, PhoneAccess } from "./api.js";
import { flag, mapOf, number, optional, or, readFields, text } from "./body.js";
import { offeredInputs } from "./inputs.js";
import { phoneAccess } from "./phone.js";

const BROKER = {
  revision: optional(text),
  url: text,
  username: optional(text),
  password: optional(text),
  embedded: optional(flag),
};

/** Changes the files, and then has the daemon read them: it is told of a change in no other way. */
export class Editor {
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly daemon: Daemon,
    private readonly keeper: Keeper,
  ) {}

  async reload(lead = "The old configuration stays in force."): Promise<void> {
    await this.keeper.reload().catch(({ message }: Error) => {
      throw new HttpError(409, `${lead}\n${message}`);
    });
  }

  /** The broker's keys that the environment sets, and with which variable. The file would have no say in them. */
  async overridden(): Promise<Record<string, string | undefined>> {
    return Object.fromEntries(BROKER_KEYS.map((key) => [key, overriding(this.keeper.source, "mqtt", key)]));
  }

  async showBroker(): Promise<ShownBroker> {
    return shownBroker((await this.keeper.source.load()).mqtt);
  }

  async testBroker(request: IncomingMessage): Promise<void> {
    await this.tested(await readFields(request, BROKER));
  }

  async setBroker(request: IncomingMessage): Promise<void> {
    const broker = await readFields(request, BROKER);
    await this.edit(async () => {
      (await this.tested(broker)).save();
      return "set the broker";
    });
  }

  async add(request: IncomingMessage): Promise<{ id: string }> {
    const wanted = await this.newDevice(request);
    let id = "";
    await this.edit(async () => {
      ({ id } = await addDevice(this.keeper.source, wanted));
      return `added ${id}`;
    });
    return { id };
  }

  /** It takes a turn, so that the unit is free again before it is added. */
  async volumeOfNew(response: ServerResponse): Promise<{ volume: number | undefined }> {
    const asker = new AbortController();
    response.on("close", () => asker.abort());
    const wanted = await this.newDevice(response.req);
    return this.inTurn(async () => {
      const [, config] = await draftDevice(this.keeper.source, wanted);
      return { volume: await presentVolume(config, asker.signal) };
    });
  }

  async show(id: string): Promise<EditableDevice> {
    const { device, file, revision } = await findDevice(this.keeper.source, id);
    const { name, area, max_volume, sources, model } = device;
    const inputs = [...new Set([...inputsOf(model).keys(), ...Object.keys(sources)])];
    return {
      file,
      revision,
      name,
      area,
      max_volume,
      volume: volumeRangeOf(model),
      connection: describeConnection(device.connection),
      secrets: storedSecrets(device),
      inputs,
      offered: offeredInputs(this.daemon.rack.device(id), inputs),
      sources,
    };
  }

  async change(request: IncomingMessage, id: string): Promise<void> {
    const { revision, ...changes } = await readFields(request, {
      revision: text,
      name: optional(text),
      area: optional(text),
      max_volume: optional(or(number, null)),
      sources: optional(mapOf(or(text, false))),
      connection: optional(text),
      secrets: optional(mapOf(text)),
    });
    await this.edit(async () => {
      const shownAs = offeredInputs(this.daemon.rack.device(id), Object.keys(changes.sources ?? {}));
      await changeDevice(this.keeper.source, id, revision, changes, shownAs);
      return `changed ${id}`;
    });
  }

  async remove(request: IncomingMessage, id: string): Promise<void> {
    const { revision } = await readFields(request, { revision: text });
    await this.edit(async () => {
      await removeDevice(this.keeper.source, id, revision);
      return `removed ${id}`;
    });
  }

  async showPhone(): Promise<PhoneAccess> {
    const { web } = this.daemon.config;
    if (web.ingress === undefined) return phoneAccess(web);
    throw new HttpError(403, "The add-on's console opens in Home Assistant's app.");
  }

  /** Answers before the reload, which closes every connection to the console. */
  async setPhone(response: ServerResponse): Promise<void> {
    const { open } = await readFields(response.req, { open: flag });
    if ((await this.showPhone()).addresses.length === 0 && open)
      throw new HttpError(409, "This machine is on no IPv4 network, so no phone could reach it.");
    await this.edit(async () => {
      sendJson(response, 200, phoneAccess(await setNetworkAccess(this.keeper.source, open)));
      await finished(response).catch(() => undefined);
      return `${open ? "opened" : "closed"} itself to the network`;
    });
  }

  /** `save` says what it did, for the log. */
  edit(save: () => Promise<string>): Promise<void> {
    return this.inTurn(async () => {
      this.keeper.log.info(`The console has ${await save()}.`);
      await this.reload("The change is saved, but is not in force yet.");
    });
  }

  private async newDevice(request: IncomingMessage): Promise<NewDevice> {
    const fields = await readFields(request, {
      model: text,
      connection: text,
      id: optional(text),
      name: optional(text),
      baud: optional(number),
      max_volume: optional(number),
      options: optional(mapOf(text)),
    });
    const library = await loadLibrary(this.keeper.source.file);
    const model = await library.load(fields.model);
    if (!model) throw new HttpError(400, (await library.whyUnknown(fields.model)) ?? "This model's file has a fault.");
    return { ...fields, model };
  }

  /** The settings are tried as the daemon would have them, with the environment's on top. */
  private async tested(broker: NewBroker): Promise<Draft> {
    const draft = await draftBroker(this.keeper.source, broker);
    const [{ mqtt }, running] = [await draft.read(), this.daemon.config.mqtt];
    // The daemon's own broker holds that port.
    if (mqtt.embedded && running.embedded && new URL(mqtt.url).port === new URL(running.url).port) return draft;
    await tryBroker(mqtt).catch(({ message }: Error) => {
      throw new HttpError(400, message);
    });
    return draft;
  }

  /** One at a time, since several browsers may ask at once. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}
