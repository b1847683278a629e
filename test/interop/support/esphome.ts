import { execFile } from "node:child_process";
import { realpathSync } from "node:fs";
import net from "node:net";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { KEY, PRIVATE_KEY, serving } from "../../support/esphome.js";
import { judge, startJudge } from "./judges.js";
import { serialCable, start } from "./processes.js";

const BUILD = fileURLToPath(new URL("../../../.ci/esphome-firmware", import.meta.url));
const REQUIREMENTS = "python313.esphome.requirements.txt";
/** The DCM-390's status request. */
export const QUESTION = "023030000000033633";

// The firmware listens on every address, so it gets a network with nothing but loopback, and a /run for its ports.
const IN_NAMESPACE = `
  cd "$ESPHOME_PREFDIR"
  ip link set lo up
  mount -t tmpfs none /run
  ln -s "$1" /run/changer
  socat pty,raw,echo=0,link=/run/spare pty,raw,echo=0 &
  socat -d -d UNIX-LISTEN:api,fork,unlink-early TCP:127.0.0.1:6053,nodelay &
  until [ -e /run/spare ]; do sleep 0.05; done
  exec stdbuf -oL "$0"`;

/** A port on loopback that leads to `target`, and keeps what has passed each way. */
export async function tap(target: net.NetConnectOpts) {
  const passed = { up: Buffer.alloc(0), down: Buffer.alloc(0) };
  const port = await serving((socket) => {
    const far = net.connect({ ...target, noDelay: true }).on("error", () => undefined);
    socket.on("data", (chunk) => (passed.up = Buffer.concat([passed.up, chunk]))).on("close", () => far.end());
    far.on("data", (chunk) => (passed.down = Buffer.concat([passed.down, chunk]))).on("close", () => socket.end());
    socket.pipe(far).pipe(socket);
  });
  return { port, passed };
}

/** ESPHome's own firmware. Its port "CD changer" is the near end of `cable`. */
export async function firmware() {
  const [{ stdout: program }, cable] = await Promise.all([promisify(execFile)(BUILD), serialCable()]);
  const boot = async () => {
    const namespaces = ["--net", "--mount", "--pid", "--kill-child"];
    const script = ["sh", "-ec", IN_NAMESPACE, program.trim(), realpathSync(cable.near)];
    const running = await start("unshare", [...namespaces, ...script], { ESPHOME_PREFDIR: cable.folder });
    await running.prints("setup() finished successfully");
    await running.prints("listening on");
    return running;
  };
  const device = {
    ...(await tap({ path: join(cable.folder, "api") })),
    cable,
    running: await boot(),
    async restart() {
      await device.running.stop("SIGKILL");
      device.running = await boot();
    },
  };
  return device;
}

/** Resolves with the port at which the firmware needs `KEY`. */
export async function encrypted(firmwarePort: number) {
  const standIn = await startJudge("esphome_encryption.py", [firmwarePort, KEY], REQUIREMENTS);
  await standIn.prints(/port \d+\./);
  return Number(/port (\d+)/.exec(standIn.stdout)[1]);
}

export function aioesphomeapi(port: number, key = "") {
  return judge("esphome_client.py", [port, key, PRIVATE_KEY.toString("hex"), QUESTION], REQUIREMENTS);
}

export function changerAt(port: number) {
  return `esphome://127.0.0.1:${port}/?port_name=CD%20changer`;
}
