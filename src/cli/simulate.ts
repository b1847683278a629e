import { USUAL_SERIAL } from "../model/index.js";
import { parseHabits } from "../simulator/habits.js";
import { type Served, serveOnSerial, serveOnTcp } from "../simulator/serve.js";
import { SimulatedUnit } from "../simulator/simulated-unit.js";
import { libraryFor, modelNamed } from "./models.js";
import { stopOnSignals } from "./signals.js";
import { asUsage, type ConfigFlags, UsageError } from "./usage.js";

export interface SimulateFlags extends ConfigFlags {
  readonly port?: number;
  readonly serial?: string;
  readonly habit?: readonly string[];
  readonly seed?: number;
}

function portLost(reason: string): void {
  console.error(reason);
  process.exitCode = 1;
}

export async function simulate(
  id: string,
  { port, serial, config, habit = [], seed = 1 }: SimulateFlags,
): Promise<void> {
  const model = await modelNamed(await libraryFor({ config }), id);
  if (port === undefined && serial === undefined)
    throw new UsageError("Say where to serve it: --port N or --serial PATH.");
  const habits = { ...asUsage(() => parseHabits(habit)), seed };
  if (serial !== undefined && habits.hangs_up !== undefined)
    throw new UsageError("A serial line cannot be hung up; hangs_up needs --port.");
  const unit = await SimulatedUnit.create(model, serial === undefined ? "tcp" : "serial", {}, habits);
  unit.onViolation = (rule) => console.log(`The controller broke a timing rule: ${rule}.`);
  let served: Served;
  let place = serial;
  if (serial === undefined) {
    const server = await serveOnTcp(unit, port ?? 0).catch((error: NodeJS.ErrnoException) => {
      const fault = error.code === "EADDRINUSE" ? "is taken" : `cannot be used (${error.code})`;
      throw new Error(`Port ${port} ${fault}; choose another, or 0 for any free one.`);
    });
    [served, place] = [server, `tcp://127.0.0.1:${server.port}`];
  } else served = await serveOnSerial(unit, serial, model.serial ?? USUAL_SERIAL, portLost);
  stopOnSignals(() => served.close());
  console.log(`A simulated ${model.vendor} ${model.name} is at ${place}. Ctrl-C stops it.`);
}
