import type { Situations } from "../situation.js";

export default {
  values: { folder: [1, 3, 999], playlist: [1, 3, 999] },
  refusals: { "folder=999": "The card has 3 folders.", "playlist=999": "The card has 3 playlists." },
} satisfies Situations;
