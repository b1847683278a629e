import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { connect } from "../data/rack.js";
import { save } from "../data/saved.js";

export function SignIn({ wasRefused }: { wasRefused: boolean }): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => input.current?.focus(), []);
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    save("token", input.current?.value.trim());
    connect();
  };
  return (
    <main class="gate">
      <form class="card" onSubmit={onSubmit}>
        <h1 class="brand">av2mqtt</h1>
        <label for="token">
          Token <span class="caption">web.token in the configuration</span>
        </label>
        <input ref={input} id="token" type="password" autocomplete="current-password" required />
        {wasRefused && (
          <p class="refusal" role="alert">
            The token is wrong.
          </p>
        )}
        <button type="submit" class="button primary">
          Open the console
        </button>
      </form>
    </main>
  );
}
