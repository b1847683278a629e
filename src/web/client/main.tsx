import { render } from "preact";
import { App } from "./app.js";
import { connect } from "./data/rack.js";
import { adoptTokenInAddress } from "./data/token.js";
import { applySavedTheme } from "./parts/theme.js";

adoptTokenInAddress();
applySavedTheme();
connect();
addEventListener("hashchange", () => adoptTokenInAddress() && connect());
// A tab in the background costs the daemon nothing, and leaves the browser's few connections to the others.
document.addEventListener("visibilitychange", connect);
// After a phone has slept or changed its network, the old stream is dead, and nothing says so.
addEventListener("online", connect);
addEventListener("pageshow", ({ persisted }) => persisted && connect());
render(<App />, document.getElementById("app") ?? document.body);
