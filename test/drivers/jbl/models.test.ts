import { expect, test } from "vitest";
import ma510 from "../../../src/drivers/jbl/models/jbl-ma510.js";
import ma710 from "../../../src/drivers/jbl/models/jbl-ma710.js";
import ma7100hp from "../../../src/drivers/jbl/models/jbl-ma7100hp.js";
import ma9100hp from "../../../src/drivers/jbl/models/jbl-ma9100hp.js";
import { startRig } from "../../support/rig.js";

const KEYS = `power=03 up=99 down=59 left=83 right=43 ok=21 menu=CA back=A1 dim=C9 volume_up=E3 volume_down=13
  source_up=8C source_down=0C surround_up=F4 surround_down=74 mute=C3 power_on=D9 power_off=F9 party_mode_on=73
  party_mode_off=8B party_volume_up=39 party_volume_down=B9 tv=71 hdmi1=11 hdmi2=91 hdmi3=51 hdmi4=D1 hdmi5=31 hdmi6=B1
  coax=81 optical=DB analog1=23 analog2=33 phono=0B bluetooth=53 network=D3`;

test.each([
  ["power", "ON", "23 00 01 01 0D"],
  ["power", "OFF", "23 00 01 00 0D"],
  ["display_brightness", "Full", "23 01 01 00 0D"],
  ["display_brightness", "50%", "23 01 01 01 0D"],
  ["display_brightness", "25%", "23 01 01 02 0D"],
  ["display_brightness", "Off", "23 01 01 03 0D"],
  ["volume_up", "PRESS", "23 04 03 01 0E E3 0D"],
  ["volume_down", "PRESS", "23 04 03 01 0E 13 0D"],
  ["party_volume_up", "PRESS", "23 04 03 01 0E 39 0D"],
  ["party_volume_down", "PRESS", "23 04 03 01 0E B9 0D"],
  ["source", "TV(ARC)", "23 05 01 01 0D"],
  ["source", "HDMI 1", "23 05 01 02 0D"],
  ["source", "HDMI 2", "23 05 01 03 0D"],
  ["source", "HDMI 3", "23 05 01 04 0D"],
  ["source", "HDMI 4", "23 05 01 05 0D"],
  ["source", "HDMI 5", "23 05 01 06 0D"],
  ["source", "HDMI 6", "23 05 01 07 0D"],
  ["source", "Coax", "23 05 01 08 0D"],
  ["source", "Optical", "23 05 01 09 0D"],
  ["source", "Analog1", "23 05 01 0A 0D"],
  ["source", "Analog2", "23 05 01 0B 0D"],
  ["source", "Phono", "23 05 01 0C 0D"],
  ["source", "Bluetooth", "23 05 01 0D 0D"],
  ["source", "Network", "23 05 01 0E 0D"],
  ["volume", 40, "23 06 01 28 0D"],
  ["volume", 35, "23 06 01 23 0D"],
  ["mute", "ON", "23 07 01 01 0D"],
  ["mute", "OFF", "23 07 01 00 0D"],
  ["sound_mode", "Dolby Surround", "23 08 01 01 0D"],
  ["sound_mode", "DTS Neural:X", "23 08 01 02 0D"],
  ["sound_mode", "Stereo 2.0", "23 08 01 03 0D"],
  ["sound_mode", "Stereo 2.1", "23 08 01 04 0D"],
  ["sound_mode", "All Stereo", "23 08 01 05 0D"],
  ["sound_mode", "Native", "23 08 01 06 0D"],
  ["party_mode", "ON", "23 09 01 01 0D"],
  ["party_volume", 50, "23 0A 01 32 0D"],
  ["treble", 12, "23 0B 01 0C 0D"],
  ["treble", -1, "23 0B 01 FF 0D"],
  ["bass", -12, "23 0C 01 F4 0D"],
  ["room_eq", "Off", "23 0D 01 00 0D"],
  ["room_eq", "EZ Set EQ", "23 0D 01 01 0D"],
  ["room_eq", "Dirac Live", "23 0D 01 02 0D"],
  ["dialog_enhanced", "ON", "23 0E 01 01 0D"],
  ["dolby_audio_mode", "Off", "23 0F 01 00 0D"],
  ["dolby_audio_mode", "Music", "23 0F 01 01 0D"],
  ["dolby_audio_mode", "Movie", "23 0F 01 02 0D"],
  ["dolby_audio_mode", "Night", "23 0F 01 03 0D"],
  ["compression", "ON", "23 10 01 01 0D"],
  ["reboot", "PRESS", "23 52 02 AA AA 0D"],
  ["factory_reset", "PRESS", "23 53 02 AA AA 0D"],
])("sets %s to %s", async (name, value, bytes) => {
  const { wire, status } = (await startRig(ma9100hp, { allow_dangerous: true })).set(name, value);
  expect([wire[0], status]).toEqual([bytes, "confirmed"]);
});

test("has every key, and no other", async () => {
  const pairs = KEYS.split(/\s+/).map((pair) => pair.split("="));
  expect(Object.keys(ma710.properties.key.codes).sort()).toEqual(pairs.map(([name]) => name).sort());
  const rig = await startRig(ma710);
  for (const [name, code] of pairs) {
    const { wire, answers } = rig.set("key", name);
    expect([wire[0], answers[0]], name).toEqual([`23 04 03 01 0E ${code} 0D`, `02 23 04 00 03 01 0E ${code} 0D`]);
    if (rig.state.power === "OFF") rig.set("power", "ON");
    rig.settle(2500);
  }
});

test.each([
  ["power", "00 01 F0", "00 00 01 00", "OFF"],
  ["display_brightness", "01 01 F0", "01 00 01 02", "25%"],
  ["ip_control_version", "02 01 F0", "02 00 04 F0 31 2E 37", "1.7"],
  ["firmware", "02 01 F1", "02 00 04 F1 32 2E 31", "2.1"],
  ["dsp_version", "02 01 F2", "02 00 02 F2 33", "3"],
  ["osd_version", "02 01 F3", "02 00 02 F3 34", "4"],
  ["net_version", "02 01 F4", "02 00 02 F4 35", "5"],
  ["source", "05 01 F0", "05 00 01 08", "Coax"],
  ["volume", "06 01 F0", "06 00 01 28", 40],
  ["mute", "07 01 F0", "07 00 01 01", "ON"],
  ["sound_mode", "08 01 F0", "08 00 01 06", "Native"],
  ["party_mode", "09 01 F0", "09 00 01 01", "ON"],
  ["party_volume", "0A 01 F0", "0A 00 01 32", 50],
  ["treble", "0B 01 F0", "0B 00 01 05", 5],
  ["bass", "0C 01 F0", "0C 00 01 FD", -3],
  ["room_eq", "0D 01 F0", "0D 00 01 01", "EZ Set EQ"],
  ["dialog_enhanced", "0E 01 F0", "0E 00 01 01", "ON"],
  ["dolby_audio_mode", "0F 01 F0", "0F 00 01 02", "Movie"],
  ["compression", "10 01 F0", "10 00 01 01", "ON"],
  ["streaming_service", "11 01 F0", "11 00 02 0D 01", "AirPlay"],
  ["playback", "11 01 F0", "11 00 02 0D 02", "paused"],
  ["model", "50 01 F0", "50 00 01 04", "MA9100HP"],
])("reads %s, with or without the leading 02", async (name, query, answer, value) => {
  for (const lead of ["02 23", "23"]) {
    const rig = await startRig(ma9100hp);
    rig.script(`23 ${query} 0D`, `${lead} ${answer} 0D`);
    const result = rig.get(name);
    expect([result.wire[0], result.value, result.failure]).toEqual([`23 ${query} 0D`, value, undefined]);
  }
});

test("names each streaming service, and forgets it on another input", async () => {
  const rig = await startRig(ma510);
  rig.set("source", "Network");
  const codes = "00 01 04 06 09 0A 0B 0C 0D 0F 10 11 12 13 14 15 16 17 1A 21 05".split(" ");
  expect(codes.map((code) => rig.hear(`02 23 11 00 02 ${code} 01 0D`).streaming_service).join()).toBe(
    ",Airable,USB Storage,vTuner,TuneIn,UPnP,QPlay,Bluetooth,AirPlay,Spotify,Google Cast,Airable Radios," +
      "Airable Podcasts,Napster,Qobuz,Deezer,Tidal,Roon,Amazon Music,Pandora,0x05",
  );
  expect(rig.state.playback).toBe("playing");
  rig.set("source", "Coax");
  expect(rig.state).toMatchObject({ streaming_service: null, playback: null });
});

test.each([
  ["source", "HDMI 5", [ma710, ma7100hp, ma9100hp]],
  ["source", "HDMI 6", [ma710, ma7100hp, ma9100hp]],
  ["source", "Phono", [ma710, ma7100hp, ma9100hp]],
  ["sound_mode", "Dolby Surround", [ma710, ma7100hp, ma9100hp]],
  ["sound_mode", "DTS Neural:X", [ma710, ma7100hp, ma9100hp]],
  ["sound_mode", "Dolby ProLogic II", [ma510]],
  ["party_mode", "ON", [ma710, ma7100hp, ma9100hp]],
  ["party_volume", 5, [ma710, ma7100hp, ma9100hp]],
  ["key", "party_volume_up", [ma710, ma7100hp, ma9100hp]],
  ["compression", "ON", [ma710, ma7100hp, ma9100hp]],
  ["dolby_audio_mode", "Night", [ma710, ma7100hp, ma9100hp]],
  ["room_eq", "Dirac Live", [ma7100hp, ma9100hp]],
])("%s %s is for some models only", async (name, value, owners) => {
  for (const model of [ma510, ma710, ma7100hp, ma9100hp]) {
    const { status } = (await startRig(model)).set(name, value);
    expect(status, model.id).toBe(owners.includes(model) ? "confirmed" : "rejected");
  }
});

test("the MA510 sets Dolby ProLogic II", async () => {
  expect((await startRig(ma510)).set("sound_mode", "Dolby ProLogic II").wire).toEqual(["23 08 01 07 0D"]);
});

test.each([
  ["party_volume", 41],
  ["party_volume_up", "PRESS"],
  ["key", "party_volume_up"],
  ["volume_up", "PRESS"],
  ["key", "volume_up"],
])("max_volume binds %s %s", async (name, value) => {
  const rig = await startRig(ma710, { max_volume: 40 });
  for (const volume of ["volume", "party_volume"]) {
    rig.set(volume, 39);
    expect(rig.set(`${volume}_up`).status).toBe("confirmed");
  }
  expect(rig.set(name, value)).toMatchObject({ code: "over_limit", wire: [] });
});
