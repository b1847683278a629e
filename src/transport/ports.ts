import { existsSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";

export interface PortListing {
  /** The name to put in the configuration: one that outlasts a reboot, where there is one. */
  readonly path: string;
  /** The kernel's name for it now. */
  readonly device: string;
  readonly description: string;
}

function namesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).sort() : [];
}

function contentOf(file: string): string | undefined {
  try {
    return readFileSync(file, "utf8").trim();
  } catch {
    return undefined;
  }
}

/** A USB adapter's names stand one or two levels above its port. */
function describeHardware(hardware: string): string {
  const usb = [join(hardware, ".."), join(hardware, "../..")].find((folder) => existsSync(join(folder, "idVendor")));
  return usb ? ["manufacturer", "product"].flatMap((file) => contentOf(join(usb, file)) ?? []).join(" ") : "built in";
}

/** Reads /sys and /dev itself, since serialport's list needs udevadm, which containers lack. */
export function linuxPorts(root = "/"): PortListing[] {
  const stableNames = new Map<string, string>();
  for (const folder of ["dev/serial/by-path", "dev/serial/by-id"]) {
    for (const name of namesIn(join(root, folder))) {
      const link = join(root, folder, name);
      if (existsSync(link)) stableNames.set(basename(realpathSync(link)), `/${folder}/${name}`);
    }
  }
  const serial = namesIn(join(root, "sys/class/tty")).flatMap((name) => {
    const entry = join(root, "sys/class/tty", name);
    // Type 0 is a place that the kernel keeps for a UART which is not there.
    const isReal = existsSync(join(entry, "device")) && contentOf(join(entry, "type")) !== "0";
    if (!isReal || !existsSync(join(root, "dev", name))) return [];
    const device = `/dev/${name}`;
    return [
      {
        path: stableNames.get(name) ?? device,
        device,
        description: describeHardware(realpathSync(join(entry, "device"))),
      },
    ];
  });
  const cec = namesIn(join(root, "dev")).filter((name) => /^cec\d+$/.test(name));
  return [...serial, ...cec.map((name) => ({ path: `/dev/${name}`, device: `/dev/${name}`, description: "HDMI-CEC" }))];
}

export async function listPorts(): Promise<PortListing[]> {
  if (process.platform === "linux") return linuxPorts();
  const { SerialPort } = await import("serialport");
  return (await SerialPort.list()).map(({ path, manufacturer }) => ({
    path,
    device: path,
    description: manufacturer ?? "",
  }));
}
