import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { linuxPorts } from "../../src/transport/ports.js";
import { scratchFolder } from "../support/waiting.js";

test("ports are listed by their stable names, without consoles and absent UARTs", () => {
  const root = scratchFolder({
    "dev/ttyUSB0": "",
    "dev/ttyAMA0": "",
    "dev/ttyS1": "",
    "dev/tty1": "",
    "dev/cec0": "",
    "sys/class/tty/tty1/dev": "",
    "sys/class/tty/ttyS1/type": "0\n",
    "sys/class/tty/ttyS1/device/uevent": "",
    "sys/class/tty/ttyAMA0/device/uevent": "",
    "sys/class/tty/ttyUSB0/dev": "",
    "sys/devices/usb/idVendor": "0403\n",
    "sys/devices/usb/manufacturer": "FTDI\n",
    "sys/devices/usb/product": "FT232R\n",
    "sys/devices/usb/interface/port/uevent": "",
  });
  symlinkSync(join(root, "sys/devices/usb/interface/port"), join(root, "sys/class/tty/ttyUSB0/device"));
  for (const link of ["by-id/usb-FTDI-port0", "by-path/usb-0:1"]) {
    mkdirSync(join(root, "dev/serial", link, ".."), { recursive: true });
    symlinkSync("../../ttyUSB0", join(root, "dev/serial", link));
  }
  expect(linuxPorts(root)).toEqual([
    { path: "/dev/ttyAMA0", device: "/dev/ttyAMA0", description: "built in" },
    { path: "/dev/serial/by-id/usb-FTDI-port0", device: "/dev/ttyUSB0", description: "FTDI FT232R" },
    { path: "/dev/cec0", device: "/dev/cec0", description: "HDMI-CEC" },
  ]);
});
