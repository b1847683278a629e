/** Supervisors are promised an end within two seconds, whatever the broker or a port does. */
const LONGEST_GOODBYE = 1700;

/** Ends the process on SIGINT or SIGTERM, once `stop` is done or has had its time. */
export function stopOnSignals(stop: () => Promise<void> | void): void {
  let isStopping = false;
  const onSignal = async (): Promise<void> => {
    if (isStopping) return;
    isStopping = true;
    setTimeout(() => process.exit(), LONGEST_GOODBYE).unref();
    await stop();
  };
  process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
}
