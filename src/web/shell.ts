/** One word for a POSIX shell, whatever the text holds. */
export function shellWord(text: string): string {
  return /^[\w./:+,@-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** `options` is quoted already. */
export function publishLine(options: string, topic: string, payload: string): string {
  // The daemon reads a payload that starts with a quotation mark as a JSON string.
  const message = payload.trimStart().startsWith('"') ? JSON.stringify(payload) : payload;
  return `mosquitto_pub ${options} -t ${shellWord(topic)} ${message === "" ? "-n" : `-m ${shellWord(message)}`}`;
}
