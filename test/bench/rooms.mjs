// What a room adds to its members' own times.
import { setTimeout as sleep } from "node:timers/promises";
import { median, ratioRow, round } from "./rows.mjs";
import { until } from "./stage.mjs";

const ROUNDS = 3;
/** Longer than the simulated projector cools, and than the daemon takes to notice. */
const REST = 6000;

/** Each takes seconds to wake, in a way of its own. The projector's simulator warms up for three. */
const MEMBERS = [
  { model: "yamaha-ynca", habits: { wakes_refusing: 4000 }, sources: ["HDMI 2", "HDMI 3"], volumes: [-45, -40] },
  { model: "pjlink", sources: ["Digital 2", "RGB 1"] },
  { model: "arcam-sa30", habits: { wakes_deaf: 2000 }, sources: ["BD", "AUX"], volumes: [30, 35] },
];

const settingsOf = ({ sources, volumes }, turn) => ({ source: sources[turn], volume: volumes?.[turn] });

/** Resolves with the time from a JSON command to its last result. */
async function timeOf(stage, id, message) {
  const [payload, results] = [JSON.stringify(message), []];
  const listener = (text, at) => results.push({ ...JSON.parse(text), at });
  stage.messages.on(`av2mqtt/${id}/result`, listener);
  const start = performance.now();
  stage.client.publish(`av2mqtt/${id}/set`, payload);
  await until(() => results.length === Object.keys(JSON.parse(payload)).length, `the results of ${id}`);
  stage.messages.off(`av2mqtt/${id}/result`, listener);
  const failure = results.find(({ status }) => status !== "confirmed");
  if (failure) throw new Error(`${failure.property} of ${id} was ${failure.status}.`);
  return results.at(-1).at - start;
}

/** From standby, the members' own commands and the activity take turns, and each changes every input and volume. */
export async function activity(stage) {
  const units = await Promise.all(MEMBERS.map(({ model, habits }) => stage.units(model, { habits })));
  const members = Object.fromEntries(MEMBERS.map((member, at) => [`d${at}`, settingsOf(member, 1)]));
  await stage.av2mqtt(
    units.map(({ device }) => device),
    { room: { activities: { Film: { members } } } },
  );
  await stage.client.subscribeAsync("av2mqtt/+/result");
  await units[0].untilRead();
  const switchOff = () => timeOf(stage, "room", { activity: "Off" }).then(() => sleep(REST));
  const [alone, together] = [MEMBERS.map(() => []), []];
  for (let round = 0; round < ROUNDS; round++) {
    await switchOff();
    await Promise.all(
      MEMBERS.map(async (member, at) =>
        alone[at].push(await timeOf(stage, `d${at}`, { power: "ON", ...settingsOf(member, 0) })),
      ),
    );
    await switchOff();
    together.push(await timeOf(stage, "room", { activity: "Film" }));
  }
  const [what, slowest] = ["An activity with three slow members", Math.max(...alone.map(median))];
  return [ratioRow(what, median(together), slowest, "ms", "the slowest alone", { atMost: 1.05 })];
}

/** Two amplifiers take turns. The first is a room's member, whose `source` waits for `activity`; the second is not. */
export async function following(stage) {
  const [WARM_UP, SAMPLES] = [100, 400];
  const units = [await stage.units("yamaha-ynca"), await stage.units("yamaha-ynca")];
  const activities = { 2: { members: { d0: { source: "HDMI 2" } } }, 3: { members: { d0: { source: "HDMI 3" } } } };
  await stage.av2mqtt(
    units.map(({ device }) => device),
    { room: { activities } },
  );
  await Promise.all(units.map(({ untilRead }) => untilRead()));
  await stage.client.subscribeAsync(["av2mqtt/+/source", "av2mqtt/room/activity"]);
  const times = { "d0/source": [], "room/activity": [], "d1/source": [] };
  const turn = async ({ sockets }, input, wanted) => {
    const shown = Object.entries(wanted).map(async ([topic, text]) => [
      topic,
      await stage.next(`av2mqtt/${topic}`, text),
    ]);
    const start = performance.now();
    sockets[0].write(`@MAIN:INP=HDMI${input}\r\n`);
    for (const [topic, at] of await Promise.all(shown)) times[topic].push(at - start);
    await sleep(15);
  };
  for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
    const input = String(2 + (sample % 2));
    await turn(units[0], input, { "d0/source": `HDMI ${input}`, "room/activity": input });
    await turn(units[1], input, { "d1/source": `HDMI ${input}` });
  }
  const typical = (topic) => median(times[topic].slice(WARM_UP));
  const [ours, theirs] = [typical("room/activity"), typical("d0/source")];
  const row = ratioRow("A change of input by hand, in `activity`", ours, theirs, "ms", "in `source`", { atMost: 1.25 });
  return [row.with(1, `${row[1]}; ${round(typical("d1/source"))} with no room`)];
}
