import type { MqttClient } from "mqtt";

const GOODBYE_TIME = 1000;

export const LEFT_OPEN = "The broker has not closed the connection within a second, so it is cut.";

/** Says goodbye, so that no will is sent, and lets go. Resolves with false if the broker has not closed its side in time. */
export async function hangUp(client: MqttClient): Promise<boolean> {
  const isClosed = await new Promise<boolean>((resolve) => {
    const giveUp = setTimeout(resolve, GOODBYE_TIME, false);
    const closed = (): void => {
      clearTimeout(giveUp);
      resolve(true);
    };
    client.on("error", () => undefined).end(false, closed);
  });
  client.stream.destroy();
  return isClosed;
}
