import { expect, test } from "vitest";
import { loadBuiltIn } from "../../src/model-files/catalogue.js";
import { startRig } from "../support/rig.js";
import { seeded } from "./mischief.js";

const SEEDS = Number(process.env.SOAK_SEEDS ?? 8);

const VOLUMES = [
  ["denon-avr-x4200w", "volume", 50],
  ["denon-avr-x4200w", "zone2_volume", 50],
  ["denon-dra-100", "volume", -20],
  ["denon-dsd300", "volume", 71],
  ["arcam-sa30", "volume", 50],
  ["arcam-avr30", "zone2_volume", 50],
  ["jbl-ma710", "volume", 50],
  ["onkyo-iscp", "zone2_volume", 50],
  ["yamaha-ynca", "volume", -20],
  ["anthem-mrx-x20", "volume", -20],
  ["anthem-mrx-x40", "volume", 50],
  ["nad-receiver", "volume", -20],
  ["rotel-v2", "volume", 50],
  ["rotel-v1", "volume", 50],
  ["epson-escvp21", "volume", 15],
  ["benq-projector", "volume", 15],
  ["lg-tv", "volume", 50],
  ["sony-bravia", "volume", 50],
  ["hdmi-cec", "audio_volume", 50],
] as const;

/** The shares of commands and of replies that are lost, and the milliseconds that a command takes. */
const LINKS = [
  { lostCommands: 0.2, lostReplies: 0, delay: 0 },
  { lostCommands: 0, lostReplies: 0.2, delay: 0 },
  { lostCommands: 0.1, lostReplies: 0.1, delay: 400 },
  { lostCommands: 0, lostReplies: 0, delay: 700 },
  { lostCommands: 0, lostReplies: 0, delay: 2500 },
];

test.each(VOLUMES.flatMap((volume) => LINKS.map((link) => [...volume, link] as const)))(
  "%s: %s never passes a max_volume of %d on a link with %j",
  async (id, name, limit, { lostCommands, lostReplies, delay }) => {
    const model = await loadBuiltIn(id);
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seeded(seed);
      const rig = await startRig(model, { max_volume: limit });
      rig.set(name, limit - 3);
      const { simulator } = rig.unit;
      const receive = simulator.receive.bind(simulator);
      let highest = simulator.state()[name];
      rig.losesReply = () => random() < lostReplies;
      simulator.receive = (bytes) => {
        if (random() < lostCommands) return;
        setTimeout(() => {
          receive(bytes);
          highest = Math.max(highest, simulator.state()[name]);
        }, delay);
      };
      for (let count = 0; count < 80; count++) {
        const choice = random();
        const step = choice < 0.7 ? `${name}_up` : `${name}_down`;
        rig.device.mailbox.set([choice < 0.85 ? [step, "PRESS"] : [name, limit - random.below(12)]]);
        rig.advance(random.below(500));
      }
      rig.advance(10_000);
      rig.device.stop();
      expect(highest, `seed ${seed}`).toBeLessThanOrEqual(limit);
    }
  },
);
