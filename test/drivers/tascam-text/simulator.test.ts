import fc from "fast-check";
import { expect, test } from "vitest";
import hdR1 from "../../../src/drivers/tascam-text/models/tascam-hd-r1.js";
import { startRig } from "../../support/rig.js";
import { runs } from "../../support/thoroughness.js";

async function alone() {
  const rig = await startRig(hdR1, { poll_interval: 0 });
  rig.isCut = true;
  return { rig, say: (lines: string, wait = 10) => rig.poke(lines, wait).join("") };
}

test.each([
  ["Input Source?\n", "Input Source=Analog/Mic\r\n"],
  [" input source = s/pdif \r\nInput Source?\r\n", "Input Source=S/PDIF\r\n"],
  ["Blah?\n", "Blah???\r\n"],
  ["Blah=Foo\n", "Blah???Foo\r\n"],
  ["Num Of Folders=2\n", "Num Of Folders???2\r\n"],
  ["Location?\n", "Location???\r\n"],
  ["Input Source=Blah\n", "Input Source!Blah\r\n"],
  ["Input Source=\n", "Input Source!Missing Value\r\n"],
  ["Transport=Record\nWAV Sample Rate=44.1 kHz\n", "WAV Sample Rate*44.1 kHz\r\n"],
  ["Transport=Play\nTransport=Next Folder/Playlist\n", "Transport*Next Folder/Playlist\r\n"],
  ["End Marker=LF\nVersion?\n", "Version=1.10\n"],
  ["Protocol Width=Fixed\nRepeat?\n", "Repeat                  =Off                     \r\n"],
  ["Num Of Playlists?\nPlaylist Name?1\n", "Num Of Playlists=3\r\nPlaylist Name=Jazz\r\n"],
  ["Folder Name?2\n", "Folder Name=\\Tuesday\r\n"],
  ["Folder Name=tuesday\n", "Folder Name!tuesday\r\n"],
  ["Folder Name=\\\ntrack name?\n", "track name=\\Track001.WAV\r\n"],
  ["Location=1:2.3\nEvent Elapsed?\n", "Event Elapsed=0:01:02.00\r\n"],
  ["Location=100.\nEvent Remaining?\n", "Event Remaining=0:01:20.00\r\n"],
  ["Location=1:00:00.00\n", "Location!1:00:00.00\r\n"],
  ["Transport=Next Track/Marker\nEvent Elapsed?\n", "Event Elapsed=0:01:00.00\r\n"],
  ["Transport=Last Track\nCurrent Track Number?\n", "Current Track Number=15\r\n"],
  ["Delete Track=cf:Track001.WAV\n", "delete track!Resend to confirm\r\n"],
  [
    "Format Media=usb\nFormat Media=usb\nMedia=usb\nNum Of Folders?\n",
    "format media!Resend to confirm\r\nNum Of Folders=0\r\n",
  ],
])("answers %j", async (lines, answer) => {
  expect((await alone()).say(lines)).toBe(answer);
});

test("takes no confirmation after a minute", async () => {
  const { rig, say } = await alone();
  rig.isCut = false;
  say("Format Media=cf\n", 61_000);
  expect(say("Format Media=cf\n")).toBe("format media!cf\r\n");
  expect(rig.unit.performed).toEqual([]);
});

test("records a file under the base name", async () => {
  const { say } = await alone();
  say("Audio File Base Name=Hall\nFile Format=MP3\nTransport=Record\n", 12_000);
  expect(say("Transport=Stop\nTrack Name?\nEvent Remaining?\n")).toBe(
    "Track Name=\\Monday\\Hall101.MP3\r\nEvent Remaining=0:00:12.00\r\n",
  );
});

test("drops half a line after a pause, and survives garbage", async () => {
  const { say } = await alone();
  const parameters = fc.constantFrom(...Object.values(hdR1.properties).map(({ address }) => address.parameter));
  const lines = fc.tuple(parameters, fc.constantFrom("=", "?", "!"), fc.string({ unit: "binary" }));
  for (const parts of fc.sample(lines, { seed: 1, numRuns: runs(500) })) say(`${parts.join("")}\n`);
  say("Trans", 1000);
  expect(say("Version?\n")).toBe("Version=1.10\r\n");
});
