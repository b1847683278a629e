import type { IncomingMessage } from "node:http";
import { loadLibrary } from "../../config/config.js";
import { volumeRangeOf } from "../../config/device.js";
import { addDevice } from "../../config/editing/adding.js";
import { draftBroker, type NewBroker } from "../../config/editing/broker.js";
import { changeDevice, findDevice, removeDevice } from "../../config/editing/changing.js";
import type { Draft } from "../../config/editing/draft.js";
import { variableFor } from "../../config/global-keys.js";
import { inputsOf } from "../../config/sources.js";
import { tryBroker } from "../../mqtt/trial.js";
import { HttpError } from "../http.js";
import type { Keeper } from "../views.js";
import type { EditableDevice } from "./api.js";
import { flag, mapOf, number, optional, or, readFields, text } from "./body.js";

const BROKER = { url: text, username: optional(text), password: optional(text), embedded: optional(flag) };

/** Changes the files, and then has the daemon read them: it is told of a change in no other way. */
export class Editor {
  private turn: Promise<unknown> = Promise.resolve();

  constructor(private readonly keeper: Keeper) {}

  async reload(lead = "The old configuration stays in force."): Promise<void> {
    await this.keeper.reload().catch(({ message }: Error) => {
      throw new HttpError(409, `${lead}\n${message}`);
    });
  }

  /** The broker's keys that the environment sets, and with which variable. The file would have no say in them. */
  async overridden(): Promise<Record<string, string>> {
    const { env } = this.keeper.source;
    const entries = Object.keys(BROKER).map((key) => {
      const variable = variableFor("mqtt", key);
      return [key, [variable, `${variable}_FILE`].find((name) => env[name])];
    });
    return Object.fromEntries(entries);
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
    const { source } = this.keeper;
    const fields = await readFields(request, {
      model: text,
      connection: text,
      id: optional(text),
      name: optional(text),
      baud: optional(number),
      max_volume: optional(number),
      options: optional(mapOf(text)),
    });
    const library = await loadLibrary(source.file);
    const model = await library.load(fields.model);
    if (!model) throw new HttpError(400, (await library.whyUnknown(fields.model)) ?? "This model's file has a fault.");
    let id = "";
    await this.edit(async () => {
      ({ id } = await addDevice(source, { ...fields, model }));
      return `added ${id}`;
    });
    return { id };
  }

  async show(id: string): Promise<EditableDevice> {
    const { device, file, revision } = await findDevice(this.keeper.source, id);
    const { name, area, max_volume, sources, model } = device;
    const inputs = [...new Set([...inputsOf(model).keys(), ...Object.keys(sources)])];
    return { file, revision, name, area, max_volume, volume: volumeRangeOf(model), inputs, sources };
  }

  async change(request: IncomingMessage, id: string): Promise<void> {
    const { revision, ...changes } = await readFields(request, {
      revision: text,
      name: optional(text),
      area: optional(text),
      max_volume: optional(or(number, null)),
      sources: optional(mapOf(or(text, false))),
    });
    await this.edit(async () => {
      await changeDevice(this.keeper.source, id, revision, changes);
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

  /** The settings are tried as the daemon would have them, with the environment's on top. */
  private async tested(broker: NewBroker): Promise<Draft> {
    const draft = await draftBroker(this.keeper.source, broker);
    await tryBroker((await draft.read()).mqtt).catch(({ message }: Error) => {
      throw new HttpError(400, message);
    });
    return draft;
  }

  /** One at a time, since several browsers may ask at once. `save` says what it did, for the log. */
  private edit(save: () => Promise<string>): Promise<void> {
    const done = this.turn.then(async () => {
      this.keeper.log.info(`The console has ${await save()}.`);
      await this.reload("The change is saved, but is not in force yet.");
    });
    this.turn = done.catch(() => undefined);
    return done;
  }
}
