import { encodeFields, type FieldValue } from "./protobuf.js";

/** The messages of ESPHome's native API that a serial port needs. From `configure` to `result`, field 1 is the port. */
export const ID = {
  hello: 1,
  helloReply: 2,
  disconnect: 5,
  disconnectReply: 6,
  ping: 7,
  pingReply: 8,
  deviceInfo: 9,
  deviceInfoReply: 10,
  configure: 138,
  received: 139,
  write: 140,
  request: 144,
  result: 147,
  capabilities: 149,
  capabilitiesReply: 150,
} as const;

/** Field 2 of a `request`, and of the `result` that answers it. */
export const REQUEST = { subscribe: 0, unsubscribe: 1, configure: 3 } as const;

export interface Message {
  readonly id: number;
  readonly body: Buffer;
}

/** The values are those of the fields 1, 2, 3 and so on. */
export function message(id: number, ...values: FieldValue[]): Message {
  return { id, body: encodeFields(values) };
}
