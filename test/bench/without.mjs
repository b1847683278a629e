// Loaded into the daemon ahead of its own code, to switch off what the URL's query names.
import { syncBuiltinESMExports } from "node:module";
import v8 from "node:v8";

const names = new URL(import.meta.url).searchParams.getAll("name");

const { setFlagsFromString } = v8;
v8.setFlagsFromString = (flag) => names.some((name) => flag.startsWith(`--${name}=`)) || setFlagsFromString(flag);
syncBuiltinESMExports();

if (names.includes("encoder")) {
  const { Connection } = await import("../../dist/mqtt/connection.js");
  const { publish } = Connection.prototype;
  Connection.prototype.publish = function (publication) {
    const { topic, payload, retain } = publication;
    // The library cannot take the device list in pieces.
    if (typeof payload !== "string") return publish.call(this, publication);
    this.client.publish(topic, payload, { retain });
    // The library calls back before it has written, so an empty write has to tell when a backlog has gone.
    if (!this.canTake) this.client.stream.write("", this.events.written);
    return true;
  };
}
