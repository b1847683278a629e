import type { Situations } from "../situation.js";

export default { settings: { options: { speaker: true } } } satisfies Situations;
