import type { ServerResponse } from "node:http";
import { loadLibrary } from "../../config/config.js";
import { volumeRangeOf } from "../../config/device.js";
import type { ConfigSource } from "../../config/source.js";
import type { DeviceConfig } from "../../device/settings.js";
import { loadAllBuiltIn } from "../../model-files/catalogue.js";
import { type Attempt, attemptsFor } from "../../probe/attempts.js";
import { unlessAdded } from "../../probe/companion.js";
import { whyHeld, whyNotFound } from "../../probe/explanations.js";
import { destinationsFor } from "../../probe/scan/destinations.js";
import { type FoundUnit, scan } from "../../probe/scan/scan.js";
import { search } from "../../probe/search.js";
import { haveOneScale } from "../../probe/suggestion.js";
import { describeConnection, lineSetBy } from "../../transport/link.js";
import { listPorts, type PortListing } from "../../transport/ports.js";
import { eventText, STREAM_HEADERS } from "../event-stream.js";
import { HttpError } from "../http.js";
import type { Daemon } from "../views.js";
import type { ModelChoice, ProbeFinding } from "./api.js";
import { flag, number, optional, readFields, text } from "./body.js";

const CONTROLS = { baud: "“Line speed”", patient: "“Wait longer”" };

async function findingOf(
  attempts: Attempt[],
  patient: boolean,
  devices: readonly DeviceConfig[],
  response: ServerResponse,
): Promise<ProbeFinding> {
  const finding = await search(attempts, {
    ...(patient && { timeForAPort: Number.POSITIVE_INFINITY }),
    onProgress({ label }, done, detection): void {
      // Nothing more is sent to a unit once the page has gone.
      if (response.destroyed) throw new Error("The probe was stopped.");
      if (!detection) response.write(eventText("attempt", { label, done, total: attempts.length }));
    },
  });
  if (finding.kind !== "found") return { error: whyNotFound(finding, attempts, CONTROLS) };
  const { models, connection, options } = finding;
  const other = unlessAdded(finding.companion, devices);
  return {
    models: models.map(({ id }) => id),
    decided: haveOneScale(models),
    connection: describeConnection(connection),
    baud: lineSetBy(connection)?.baud,
    options,
    companion: other && {
      model: other.model.id,
      label: `${other.model.vendor} ${other.model.name}`,
      connection: describeConnection(other.connection),
    },
  };
}

/** Finds ports, units and models for the console. It changes nothing. */
export class Finder {
  private scanning: Promise<FoundUnit[]> | undefined;
  private probing: { readonly response: ServerResponse; readonly done: Promise<unknown> } | undefined;

  constructor(
    private readonly daemon: Daemon,
    private readonly source: ConfigSource,
  ) {}

  async ports(): Promise<PortListing[]> {
    return listPorts();
  }

  async models(): Promise<ModelChoice[]> {
    const models = await (await loadLibrary(this.source.file)).loadAll();
    return models.map((model) => ({
      id: model.id,
      label: `${model.vendor} ${model.name}`,
      volume: volumeRangeOf(model),
      options: model.options ?? {},
    }));
  }

  /** Those who ask during a scan share it. */
  scan(): Promise<FoundUnit[]> {
    this.scanning ??= this.scanOnce().finally(() => {
      this.scanning = undefined;
    });
    return this.scanning;
  }

  /** Answers with an event for each attempt, and then the finding. */
  async probe(response: ServerResponse): Promise<void> {
    const fields = await readFields(response.req, {
      connection: text,
      baud: optional(number),
      patient: optional(flag),
    });
    const { connection, baud, patient = false } = fields;
    if (baud !== undefined && !/^[1-9]\d{1,6}$/.test(String(baud)))
      throw new HttpError(400, "A line speed is a number such as 9600.");
    const attempts = attemptsFor(connection, await loadAllBuiltIn(), baud);
    const held = whyHeld(attempts, this.daemon.config.devices);
    if (held) throw new HttpError(409, held);
    // One that was stopped still has its attempt to finish.
    while (this.probing?.response.destroyed) await this.probing.done;
    if (this.probing) throw new HttpError(409, "Another probe is running; try again when it has finished.");

    response.writeHead(200, STREAM_HEADERS).flushHeaders();
    const done = findingOf(attempts, patient, this.daemon.config.devices, response)
      .catch(({ message }: Error) => ({ error: message }))
      .then((finding) => {
        this.probing = undefined;
        response.end(eventText("finding", finding));
      });
    this.probing = { response, done };
    await done;
  }

  private async scanOnce(): Promise<FoundUnit[]> {
    const destinations = destinationsFor(this.source.env);
    return scan(destinations, await loadLibrary(this.source.file)).catch(({ message }: Error) => {
      throw new HttpError(503, message);
    });
  }
}
