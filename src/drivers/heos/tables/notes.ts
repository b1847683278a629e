import type { ModelNotes } from "../../../model/index.js";

export const NOTES: ModelNotes = {
  cable: "The network. On a receiver this is a second device, at the same address as the receiver's own.",
  setup: [
    "Favourites need the unit to be signed in to a HEOS account, which the HEOS app does. Titles and transport do not.",
  ],
  behaviour: [
    "It is a device of its own because its port can hang for minutes, or until the mains is cycled. The receiver's device is not affected. A [room](../rooms.md) joins the two: name the receiver as its `volume`, and this device as an activity's `controls`.",
    "One connection lists every player in the house. The device is the one at the connection's address, or the one that `player` names. While that is not listed, the device is offline.",
    "It has no volume, since that would pass the receiver's `max_volume`. With `speaker: true` it has `volume` from 0 to 100, `volume_level`, `volume_up`, `volume_down` and `mute`, and its own `max_volume` binds them.",
    "A stopped player and a physical input have no title, artist, album, station or cover, though HEOS keeps the old text.",
    "`favorite` appears once the unit has listed some, and takes the first 100 by name. One whose name another has too goes by its position, as `Favorite 7`. If they cannot be listed, the rest still works.",
    "`elapsed` moves about every 5 s. There is no seeking.",
    "One player serves all of a receiver's zones, and playing can switch the main zone on.",
    "Stations of TuneIn, iHeartRadio and SiriusXM take only `play` and `stop`. The unit may acknowledge `pause` and play on.",
    "The account's e-mail address is masked in every topic, log and report. So are `raw` commands in their results.",
  ],
  unconfirmed: [
    "The state `unknown`, which one source has before and after a stream, is shown as `stopped`.",
    "`repeat` and `shuffle` are each sent alone, though pyheos always sends both.",
    "A list whose only player has no address is taken to be this unit.",
  ],
  omitted: ["Groups, the queue, searching and browsing music services, and signing in. `raw` can send them."],
};
