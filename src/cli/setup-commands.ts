import { type Command, InvalidArgumentError, type Option } from "commander";

function parseBaud(text: string): number {
  if (!/^[1-9]\d{1,6}$/.test(text)) throw new InvalidArgumentError("A line speed is a number such as 9600.");
  return Number(text);
}

function parseVolume(text: string): number {
  if (!/^-?\d+(\.\d+)?$/.test(text)) throw new InvalidArgumentError("A volume is a number such as 70 or -20.");
  return Number(text);
}

function withProbeOptions(command: Command): Command {
  return command
    .argument("<connection>", "a serial port, tcp://HOST[:PORT], or 'esphome://HOST/?port_name=NAME&key=KEY'")
    .option("--baud <number>", "a line speed to try in place of each protocol's usual one", parseBaud)
    .option("--patient", "on a TCP port, wait as long as each protocol allows, not 10 seconds in all");
}

/** The commands that help to set a rack up, and those that talk to a running daemon. */
export function addSetupCommands(program: Command, configOption: () => Option): void {
  program
    .command("ports")
    .description("list the serial ports, by their stable names")
    .option("--json", "print JSON")
    .action(async (flags) => (await import("./ports.js")).ports(flags));

  program
    .command("scan")
    .description("list the units that answer an SSDP or mDNS search of the network")
    .addOption(configOption())
    .option("--json", "print JSON")
    .action(async (flags) => (await import("./scan.js")).scan(flags));

  withProbeOptions(program.command("probe"))
    .description("find out with read-only queries what is connected, and print its configuration")
    .action(async (connection, flags) => (await import("./probe.js")).probe(connection, flags));

  withProbeOptions(program.command("add"))
    .description("probe a unit, and add it to the configuration, which is made if it is missing")
    .option("--id <id>", "the device's id in topics (default: a free one, from its name or model)")
    .option("--model <model>", "the model's id or name, where the probe cannot tell")
    .option("--name <name>", "the name that people see")
    .option("--max-volume <number>", "the loudest that it may be set", parseVolume)
    .addOption(configOption())
    .action(async (connection, flags) => (await import("./add.js")).add(connection, flags));

  program
    .command("get")
    .description("print a device's state, or ask the unit for one value")
    .argument("<device>")
    .argument("[property]")
    .argument("[argument]", "for the queries that take one")
    .addOption(configOption())
    .action(async (device, property, argument, flags) =>
      (await import("./get.js")).get(device, property, argument, flags),
    );

  program
    .command("set")
    .description("send a command and print its result; succeeds if it was confirmed or sent")
    .argument("<device>")
    .argument("<property>")
    .argument("[value]", "an action needs none")
    .addOption(configOption())
    // Commander takes "-3" as a value, but would take "-20dB" and "-3,5" as options.
    .allowUnknownOption()
    .action(async (device, property, value, flags, command: Command) => {
      const option = process.argv.includes("--") ? undefined : command.args.find((word) => /^-[-a-z]/i.test(word));
      if (option) command.error(`error: unknown option '${option}'`);
      await (await import("./set.js")).set(device, property, value, flags);
    });

  program
    .command("doctor")
    .description("ask a unit every read-only query, and save a masked report of its answers")
    .argument("<device>")
    .addOption(configOption())
    .option("-o, --output <file>", "where to save the report; - prints it")
    .action(async (device, flags) => (await import("./doctor.js")).doctor(device, flags));

  program
    .command("health")
    .description("succeed if the daemon is online at its broker")
    .addOption(configOption())
    .action(async (flags) => (await import("./health.js")).health(flags));

  program
    .command("media-player")
    .description("print Home Assistant `universal` media player YAML")
    .argument("[device]")
    .addOption(configOption())
    .action(async (device, flags) => (await import("./media-player.js")).mediaPlayer(device, flags));

  program
    .command("add-on")
    .description("write a Home Assistant add-on into a folder")
    .argument("<folder>", "a new folder, or an earlier add-on to update")
    .action(async (folder) => (await import("./add-on.js")).addOn(folder));
}
