// "On, this input, this volume" as one command, to units in standby.
import { setTimeout as sleep } from "node:timers/promises";
import { loadBuiltIn } from "../../dist/model-files/catalogue.js";
import { serveOnTcp } from "../../dist/simulator/serve.js";
import { SimulatedUnit } from "../../dist/simulator/simulated-unit.js";
import { median, ratioRow, round } from "./rows.mjs";
import { RECEIVER, until } from "./stage.mjs";

/** Denon's protocol demands a second after power-on, and 50 ms between the source and the volume. */
const RECEIVERS_WAITS = 1050;
/** Their protocols demand no wait after power-on, so standby should cost nothing. */
const UNHURRIED = ["anthem-mrx-x40", "yamaha-ynca", "onkyo-iscp", "nad-receiver", "rotel-v2", "lg-tv", "sony-bravia"];
const MODELS = [RECEIVER, "arcam-sa30", "jbl-ma710", ...UNHURRIED];
/** Uneven, so that no rhythm of retries can suit them all. */
const DEAF_TIMES = [6000, 5300, 6700];
const SAMPLES = 3;

/** One simulated unit as the daemon's device `d<index>`. */
async function memberOf(stage, id, index) {
  const model = await loadBuiltIn(id);
  const unit = await SimulatedUnit.create(model, "tcp");
  const server = await serveOnTcp(unit, 0);
  const topic = `av2mqtt/d${index}`;
  const results = [];
  stage.messages.on(`${topic}/result`, (text, at) => results.push({ ...JSON.parse(text), at }));
  let [heardAt, firstHeardAt] = [0, undefined];
  const receive = unit.receive.bind(unit);
  unit.receive = (chunk) => {
    heardAt = performance.now();
    firstHeardAt ??= heardAt;
    receive(chunk);
  };
  const sources = Object.keys(model.properties.source.codes);
  const { volume } = unit.simulator.state();
  let count = 0;

  /** Resolves with the time of the last result. */
  async function send(command) {
    stage.client.publish(`${topic}/set`, JSON.stringify(command));
    await until(() => results.length === Object.keys(command).length, `${id}'s results`);
    const failure = results.find(({ status }) => status !== "confirmed");
    if (failure) throw new Error(`${id}'s ${failure.property} was ${failure.status}.`);
    return results.splice(0).at(-1).at;
  }

  return {
    id,
    device: { model: id, connection: `127.0.0.1:${server.port}`, ...model.simulatorOptions },
    close: () => server.close(),
    /** Gives the milliseconds from the command, and from the unit's listening again, to the last result. */
    async scene({ fromStandby, deafFor = 0 }) {
      if (fromStandby) await send({ power: "OFF" });
      await sleep(1500);
      await until(() => performance.now() - heardAt > 700, `${id}'s line to be idle`);
      unit.setHabits({ wakes_deaf: deafFor });
      count++;
      const start = performance.now();
      firstHeardAt = undefined;
      const end = await send({ power: "ON", source: sources[count % 2], volume: volume - 1 - (count % 2) });
      // The line was idle, so the first write is the power-on.
      return { took: end - start, lag: end - firstHeardAt - deafFor };
    },
  };
}

async function timesOf(member) {
  const times = { id: member.id, on: [], standby: [], lags: [] };
  for (let sample = 0; sample < SAMPLES; sample++) {
    times.on.push((await member.scene({ fromStandby: false })).took);
    times.standby.push((await member.scene({ fromStandby: true })).took);
  }
  for (const deafFor of DEAF_TIMES) times.lags.push((await member.scene({ fromStandby: true, deafFor })).lag / 1000);
  return times;
}

export async function waking(stage) {
  const members = await Promise.all(MODELS.map((id, index) => memberOf(stage, id, index)));
  await stage.client.subscribeAsync("av2mqtt/+/result");
  await stage.av2mqtt(members.map(({ device }) => device));
  const all = await Promise.all(members.map(timesOf)).finally(() => {
    for (const member of members) member.close();
  });
  const unhurried = all.filter(({ id }) => UNHURRIED.includes(id));
  const mean = (kind) => unhurried.reduce((sum, times) => sum + median(times[kind]), 0) / unhurried.length;
  const lags = all.flatMap((times) => times.lags);
  const target = { atMost: 1.05 };
  return [
    ratioRow(
      "On, source and volume to a ready receiver",
      median(all[0].standby),
      RECEIVERS_WAITS,
      "ms",
      "the protocol's waits",
      target,
    ),
    ratioRow("The same to 7 units that demand no wait", mean("standby"), mean("on"), "ms", "when they are on", target),
    [
      "The same to 10 deaf units, from when they listen again",
      `${round(median(lags))} s in the median, ${round(Math.max(...lags))} s at worst`,
      "at most 1.5 s",
      median(lags) <= 1.5,
    ],
  ];
}
