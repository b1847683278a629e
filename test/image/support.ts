import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { accepts, start } from "../interop/support/processes.js";
import { freePort, scratchFolder } from "../support/waiting.js";

export const SECRETS = { MQTT_PASSWORD: "0123 pass", WEB_TOKEN: "a-token-for-the-test" };

export function read(file: string) {
  return readFileSync(new URL(`../../${file}`, import.meta.url), "utf8");
}

function buildah(...args: string[]) {
  if (!process.env.CONTAINERS_STORAGE_CONF) throw new Error("Run this with npm run test:image.");
  return execFileSync("buildah", args, { encoding: "utf8" }).trim();
}

/** A folder that the image's user can read. */
export function volumeWith(files: Record<string, string>) {
  const folder = scratchFolder(files);
  chmodSync(folder, 0o755);
  return folder;
}

/** A container of an image that run.sh has built. Its commands run with the image's own user, folder and variables. */
export function containerOf(image: string) {
  const name = buildah("from", "--pull-never", image);
  const { config } = JSON.parse(buildah("inspect", "--type", "image", image)).Docker;

  return ({ env = {}, volumes = [], user = config.User } = {}) => {
    const options = [
      ...Object.entries(env).flatMap(([key, value]) => ["--env", `${key}=${value}`]),
      ...volumes.flatMap((volume) => ["--volume", volume]),
      ...(user === config.User ? [] : ["--user", user]),
    ];
    const run = (command: string[]) => start("buildah", ["run", ...options, name, "--", ...command]);
    const exec = async (...command: string[]) => {
      const process = await run(command);
      return { status: await process.exited, output: process.output };
    };
    /** Starts the main process. A chroot shares the machine's process ids, so it says which one it has in place of 1. */
    const launch = async (command: string[] = config.Cmd) => {
      const main = await run(["sh", "-c", 'echo "pid $$"; exec "$@"', "sh", ...(config.Entrypoint ?? []), ...command]);
      await main.prints(/^pid \d+\n/m);
      const pid = Number(/^pid (\d+)/m.exec(main.output)[1]);
      const stop = () => {
        if (main.child.exitCode === null) process.kill(pid, "SIGTERM");
        return main.exited;
      };
      onTestFinished(async () => void (await stop()));
      return { pid, stop, prints: main.prints };
    };
    const health = async () => {
      const [kind, ...command] = config.Healthcheck.Test;
      expect(kind).toBe("CMD");
      return (await exec(...command)).status;
    };
    return { exec, launch, health };
  };
}

/** Compose's Mosquitto, with its own configuration and start script, moved to a folder and a loopback port. */
export async function composeBroker() {
  const [port, data] = [await freePort(), volumeWith({})];
  const moved = (file) => read(`docker/mosquitto/${file}`).replaceAll("/mosquitto/data", data);
  const config = scratchFolder({
    "mosquitto.conf": moved("mosquitto.conf").replace("listener 1883", `listener ${port} 127.0.0.1`),
  });
  await start("sh", ["-c", moved("start.sh").replaceAll("/mosquitto/config", config)], SECRETS);
  await accepts(port);
  return `mqtt://127.0.0.1:${port}`;
}
