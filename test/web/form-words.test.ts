import { expect, test } from "vitest";
import { inFormWords } from "../../src/web/client/setup/form-words.js";

test.each([
  ["devices.salon.max_volume: 200 is out of range.", "Volume limit: 200 is out of range."],
  ["devices.salon.sources.TV Audio: Too long.\ndevices.salon: No.", "The input TV Audio: Too long.\nNo."],
  ["mqtt.password: Type it again.", "Password: Type it again."],
  ["It refused; check mqtt.username and mqtt.password.", "It refused; check “User name” and “Password”."],
  [
    "No connection to the broker at mqtt://192.0.2.1:1883: connect ECONNREFUSED 192.0.2.1:1883.",
    "No connection to the broker at mqtt://192.0.2.1:1883: nothing listens at that address and port.",
  ],
  ["At mqtt://localhost: ECONNREFUSED.", "At mqtt://localhost: nothing listens at that address and port."],
  ["At mqtt://x: getaddrinfo ENOTFOUND x.invalid. Check it.", "At mqtt://x: that host name is unknown. Check it."],
  ["rooms.den.activities.Film.members.amp.source: No such input.", "Film, amp source: No such input."],
  ["av2mqtt.yaml:5: mqtt.url: See mqtt.password.", "av2mqtt.yaml:5: mqtt.url: See mqtt.password."],
])("beside a form, %j is reworded", (message, shown) => expect(inFormWords(message)).toBe(shown));
