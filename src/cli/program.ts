import { Command, Option } from "commander";
import { VERSION } from "../version.js";
import { addSetupCommands } from "./setup-commands.js";
import { collect, parsePort, parseSeed } from "./usage.js";

function configOption(): Option {
  return new Option("-c, --config <file>", "the configuration (default: $AV2MQTT_CONFIG, then config/av2mqtt.yaml)");
}

/** `--config FILE check` means `check --config FILE`. Left as it is, the option would go to the default command. */
export function commandFirst(args: readonly string[]): string[] {
  const [first = ""] = args;
  const at = first === "-c" || first === "--config" ? 2 : first.startsWith("--config=") ? 1 : 0;
  const command = args[at];
  return command === undefined || command.startsWith("-") ? [...args] : [command, ...args.toSpliced(at, 1)];
}

/** Each command's code is loaded only when it runs, so that the daemon carries none of the others. */
export function createProgram(): Command {
  const program = new Command("av2mqtt")
    .description("Puts AV equipment on MQTT, with Home Assistant discovery.")
    .version(VERSION)
    .exitOverride();

  program
    .command("run", { isDefault: true })
    .description("run the daemon")
    .addOption(configOption())
    .option("--add-on", "run as the Home Assistant add-on, with the Supervisor's broker and ingress")
    .allowExcessArguments()
    .action(async (flags, { args }: Command) => {
      // A mistyped command lands here, as an argument of the default one.
      if (args[0] !== undefined) {
        const { didYouMean } = await import("../device/commands/near-miss.js");
        const names = program.commands.map((command) => command.name());
        program.error(`error: unknown command '${args[0]}'.${didYouMean(args[0], names)}`);
      }
      // While the daemon's code loads, a request to reload must not end it. The file has yet to be read.
      process.on("SIGHUP", () => undefined);
      await (await import("./run.js")).run(flags);
    });

  program
    .command("demo")
    .description("run the daemon on an embedded broker with a simulated rack")
    .action(async () => (await import("./demo.js")).demo());

  program
    .command("check")
    .description("validate the configuration, and print it with secrets masked")
    .addOption(configOption())
    .option("--json", "print JSON")
    .action(async (flags) => (await import("./check.js")).check(flags));

  program
    .command("plan")
    .description("print what choosing an activity would send now, and send nothing")
    .argument("<room>", "a room's id")
    .argument("<activity>", "one of its activities, or Off")
    .addOption(configOption())
    .option("--json", "print JSON")
    .action(async (room, activity, flags) => (await import("./plan.js")).plan(room, activity, flags));

  program
    .command("models")
    .description("list or search the models, or show one model's properties")
    .argument("[words...]", "a model's id or name, or words to search for")
    .addOption(configOption())
    .option("--json", "print JSON")
    .action(async (words, flags) => (await import("./models.js")).models(words, flags));

  program
    .command("simulate")
    .description("serve a simulated unit on 127.0.0.1 or on a serial port")
    .argument("<model>", "a model's id or name")
    .addOption(configOption())
    .addOption(new Option("--port <number>", "the TCP port").argParser(parsePort).conflicts("serial"))
    .option("--serial <path>", "the serial port")
    .option("--habit <name[=seconds]>", "a bad habit of real units, such as wakes_deaf=9; may be repeated", collect)
    .option("--seed <number>", "varies what the habits do at random", parseSeed)
    .action(async (id, flags) => (await import("./simulate.js")).simulate(id, flags));

  program
    .command("schema")
    .description("print the JSON Schema of the configuration or of a model file, for an editor")
    .argument("[kind]", "config or model", "config")
    .addOption(configOption())
    .action(async (kind, flags) => (await import("./schema.js")).schema(kind, flags));

  addSetupCommands(program, configOption);
  return program;
}
