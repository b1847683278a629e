import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { encode } from "uqr";
import type { PhoneAccess } from "../../setup/api.js";
import { save } from "../data/saved.js";
import { question } from "../parts/confirmation.js";
import { Choice, FormCard, Outcome, SetupPage } from "./parts.js";
import { ask, useFetched, useTask } from "./requests.js";

function QrCode({ text }: { text: string }): JSX.Element {
  const { data, size } = encode(text, { border: 4, ecc: "M" });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg class="qr" role="img" aria-label="QR code that opens the console" viewBox={`0 0 ${size} ${size}`}>
      <path d={squares.join("")} />
    </svg>
  );
}

function Code({ access: { addresses, token = "" } }: { access: PhoneAccess }): JSX.Element {
  // In a container, the address that this browser has used is the only one that is known to work.
  const isRemote = !/^(localhost|127\.|\[::1\])/.test(location.hostname);
  const all = [...new Set([...(isRemote ? [location.origin + location.pathname] : []), ...addresses])];
  const [address = "", choose] = useState(all[0]);
  return (
    <div class="phone-code">
      <QrCode text={`${address}#token=${encodeURIComponent(token)}`} />
      <div class="stack">
        <p>Point the phone's camera at the code. Then choose “Add to Home Screen” in its browser's menu.</p>
        {all.length > 1 ? (
          <Choice label="Address" choices={all.map((id) => ({ id, label: id }))} value={address} onValue={choose} />
        ) : (
          <pre>{address}</pre>
        )}
        <p>If the phone asks for the token, it is:</p>
        <pre>{token}</pre>
      </div>
    </div>
  );
}

export function PhonePage(): JSX.Element {
  const fetched = useFetched<PhoneAccess>("setup/phone/settings");
  const [changed, setChanged] = useState<PhoneAccess>();
  const access = changed ?? fetched.value;
  const task = useTask();
  const change = (open: boolean): void =>
    task.run(async () => {
      const next = await ask<PhoneAccess>("setup/phone", { open });
      if (next.token) save("token", next.token);
      setChanged(next);
    });
  const close = (): void =>
    question.set({
      title: "Close the console to the network?",
      text: "It will then open only on the daemon's own machine. The token stays.",
      value: undefined,
      verb: "Close it",
      proceed: () => change(false),
    });
  return (
    <SetupPage title="Open on a phone" lead="Use the console as a remote control, from any phone on your network.">
      <Outcome of={fetched} />
      {access?.open && (
        <FormCard title="The console is open to the network" onSubmit={close}>
          <Code access={access} />
          <p class="caption">Whoever has this code can do all that you can do here.</p>
          <div class="actions">
            <button type="submit" class="button">
              Close it to the network
            </button>
          </div>
          <Outcome of={task} />
        </FormCard>
      )}
      {access && !access.open && (
        <FormCard title="What this allows" onSubmit={() => change(true)}>
          <ul class="points">
            <li>The console will answer on every network that this machine is on, and ask for a token.</li>
            <li>
              Whoever has the token, or sees the QR code, can work every unit, read the log and change the
              configuration. That includes lifting a volume limit.
            </li>
            <li>
              Nothing is encrypted, so use it only on a network that you trust. Do not forward its port in a router.
            </li>
            <li>Other browsers and programs on this machine will need the token too. This browser gets it at once.</li>
          </ul>
          <div class="actions">
            <button type="submit" class="button primary">
              Open it to the network
            </button>
          </div>
          <Outcome of={task} />
        </FormCard>
      )}
    </SetupPage>
  );
}
