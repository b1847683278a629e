import { expect, test } from "vitest";
import mx from "../../../src/drivers/denon-pro/models/denon-dn-500mx.js";
import mxa from "../../../src/drivers/denon-pro/models/denon-dn-500mxa.js";
import { startRig } from "../../support/rig.js";
import { checkEach } from "../../support/used-unit.js";

/** Property, value, control command (which is also the report), and status request. */
const SETTINGS = [
  ["mic1_name", "Café", "@0PXML1NMCaf\xe9\r", "@0?PXML1NM\r"],
  ["mic2_eq_low_frequency", 100, "@0PXML2EQSLF100\r", "@0?PXML2EQSLF\r"],
  ["mic3_eq_low_gain", -10, "@0PXML3EQSLG-10.0\r", "@0?PXML3EQSLG\r"],
  ["mic4_eq_mid_frequency", 10000, "@0PXML4EQPEF10000\r", "@0?PXML4EQPEF\r"],
  ["mic5_eq_mid_gain", 5, "@0PXML5EQPEG+5.0\r", "@0?PXML5EQPEG\r"],
  ["mic6_eq_mid_q", 63, "@0PXML6EQPEQ63\r", "@0?PXML6EQPEQ\r"],
  ["mic1_eq_high_frequency", 8000, "@0PXML1EQSHF8000\r", "@0?PXML1EQSHF\r"],
  ["mic1_eq_high_gain", 0.5, "@0PXML1EQSHG+0.5\r", "@0?PXML1EQSHG\r"],
  ["mic2_zone1_level", -20, "@0PXML2IL1-20.0\r", "@0?PXML2IL1\r"],
  ["mic6_zone8_level", 5, "@0PXML6IL85.0\r", "@0?PXML6IL8\r"],
  ["mic1_input_type", "Line", "@0PXML1MLLn\r", "@0?PXML1ML\r"],
  ["mic2_input_type", "Mic", "@0PXML2MLMc\r", "@0?PXML2ML\r"],
  ["mic1_high_pass_filter", "ON", "@0PXML1HP00\r", "@0?PXML1HP\r"],
  ["mic1_phantom_power", "OFF", "@0PXML1PT01\r", "@0?PXML1PT\r"],

  ["source1_name", "Radio", "@0PXSR1NMRadio\r", "@0?PXSR1NM\r"],
  ["source2_eq_low_frequency", 80, "@0PXSR2EQSLF80\r", "@0?PXSR2EQSLF\r"],
  ["source3_eq_low_gain", -4.5, "@0PXSR3EQSLG-4.5\r", "@0?PXSR3EQSLG\r"],
  ["source4_eq_mid_frequency", 1250, "@0PXSR4EQPEF1250\r", "@0?PXSR4EQPEF\r"],
  ["aux_eq_mid_gain", 0, "@0PXSRAEQPEG0.0\r", "@0?PXSRAEQPEG\r"],
  ["source1_eq_mid_q", 1.4, "@0PXSR1EQPEQ1.4\r", "@0?PXSR1EQPEQ\r"],
  ["source1_eq_high_frequency", 12000, "@0PXSR1EQSHF12000\r", "@0?PXSR1EQSHF\r"],
  ["source1_eq_high_gain", 3, "@0PXSR1EQSHG+3.0\r", "@0?PXSR1EQSHG\r"],
  ["source1_gain", -6, "@0PXSR1GN-6.0\r", "@0?PXSR1GN\r"],
  ["aux_agc_compensation_level", 5, "@0PXSRAAGCL5\r", "@0?PXSRAAGCL\r"],
  ["aux_agc_response_time", 250, "@0PXSRAAGRT250\r", "@0?PXSRAAGRT\r"],
  ["aux_agc_noise_gate", "ON", "@0PXSRAAGNG00\r", "@0?PXSRAAGNG\r"],

  ["zone1_name", "Bar @ 1", "@0PXOT1NMBar @ 1\r", "@0?PXOT1NM\r"],
  ["zone2_source", "AUX", "@0PXOT2SSA\r", "@0?PXOT2SS\r"],
  ["zone2_source", "Source 4", "@0PXOT2SS4\r", "@0?PXOT2SS\r"],
  ["zone3_source_level", -89, "@0PXOT3SL-89.0\r", "@0?PXOT3SL\r"],
  ["zone4_mute", "ON", "@0PXOT4SM00\r", "@0?PXOT4SM\r"],
  ["zone5_mic_level", 10, "@0PXOT5ML10.0\r", "@0?PXOT5ML\r"],
  ["zone6_eq_high_frequency", 16000, "@0PXOT6EQHIF16000\r", "@0?PXOT6EQHIF\r"],
  ["zone7_eq_high_gain", -1, "@0PXOT7EQHIG-1.0\r", "@0?PXOT7EQHIG\r"],
  ["zone8_eq_high_q", 0.1, "@0PXOT8EQHIQ0.1\r", "@0?PXOT8EQHIQ\r"],
  ["zone1_eq_mid_high_frequency", 4000, "@0PXOT1EQMHF4000\r", "@0?PXOT1EQMHF\r"],
  ["zone1_eq_mid_high_gain", -2, "@0PXOT1EQMHG-2.0\r", "@0?PXOT1EQMHG\r"],
  ["zone1_eq_mid_high_q", 2, "@0PXOT1EQMHQ2\r", "@0?PXOT1EQMHQ\r"],
  ["zone1_eq_mid_frequency", 900, "@0PXOT1EQMDF900\r", "@0?PXOT1EQMDF\r"],
  ["zone1_eq_mid_gain", -3, "@0PXOT1EQMDG-3.0\r", "@0?PXOT1EQMDG\r"],
  ["zone1_eq_mid_q", 3, "@0PXOT1EQMDQ3\r", "@0?PXOT1EQMDQ\r"],
  ["zone1_eq_mid_low_frequency", 250, "@0PXOT1EQMLF250\r", "@0?PXOT1EQMLF\r"],
  ["zone1_eq_mid_low_gain", -4, "@0PXOT1EQMLG-4.0\r", "@0?PXOT1EQMLG\r"],
  ["zone1_eq_mid_low_q", 4, "@0PXOT1EQMLQ4\r", "@0?PXOT1EQMLQ\r"],
  ["zone1_eq_low_frequency", 20, "@0PXOT1EQLOF20\r", "@0?PXOT1EQLOF\r"],
  ["zone1_eq_low_gain", -5, "@0PXOT1EQLOG-5.0\r", "@0?PXOT1EQLOG\r"],
  ["zone1_eq_low_q", 5, "@0PXOT1EQLOQ5\r", "@0?PXOT1EQLOQ\r"],
  ["zone1_volume", -20, "@0PXOT1LV-20.0\r", "@0?PXOT1LV\r"],
  ["zone1_volume", -89.5, "@0PXOT1LVInf\r", "@0?PXOT1LV\r"],
  ["zone1_channels", "Stereo", "@0PXOT1CHST\r", "@0?PXOT1CH\r"],
  ["zone1_channels", "Mono", "@0PXOT1CHMN\r", "@0?PXOT1CH\r"],
  ["zone1_priority2_volume", -10, "@0PXOT12PVL-10.0\r", "@0?PXOT12PVL\r"],
  ["zone1_priority2_source", "Off", "@0PXOT12PSR0\r", "@0?PXOT12PSR\r"],
  ["zone1_priority2_threshold", -30, "@0PXOT12PTH-30\r", "@0?PXOT12PTH\r"],
  ["zone1_priority2_attack", 300, "@0PXOT12PAT300\r", "@0?PXOT12PAT\r"],
  ["zone1_priority2_hold", 1960, "@0PXOT12PHT1960\r", "@0?PXOT12PHT\r"],
  ["zone1_priority2_release", 4270, "@0PXOT12PRL4270\r", "@0?PXOT12PRL\r"],
  ["zone1_priority2_attenuation", -12, "@0PXOT12PAL-12\r", "@0?PXOT12PAL\r"],
  ["zone2_priority1_volume", -6, "@0PXOT21PVL-6.0\r", "@0?PXOT21PVL\r"],
  ["zone2_priority1_source", "Mic/Line 6", "@0PXOT21PSR6\r", "@0?PXOT21PSR\r"],
  ["zone2_priority1_threshold", -40, "@0PXOT21PTH-40\r", "@0?PXOT21PTH\r"],
  ["zone2_priority1_attack", 5, "@0PXOT21PAT005\r", "@0?PXOT21PAT\r"],
  ["zone2_priority1_hold", 2, "@0PXOT21PHT0002\r", "@0?PXOT21PHT\r"],
  ["zone2_priority1_release", 30, "@0PXOT21PRL0030\r", "@0?PXOT21PRL\r"],
  ["zone2_priority1_attenuation", -60, "@0PXOT21PAL-60\r", "@0?PXOT21PAL\r"],
  ["zone4_delay", 120, "@0PXOT4DL0120\r", "@0?PXOT4DL\r"],
  ["zone1_dynamics", "ON", "@0PXOT1DN00\r", "@0?PXOT1DN\r"],
  ["zone1_dynamics_threshold", -24, "@0PXOT1DNTH-24\r", "@0?PXOT1DNTH\r"],
  ["zone1_dynamics_ratio", 2.3, "@0PXOT1DNRT023\r", "@0?PXOT1DNRT\r"],
  ["zone1_dynamics_ratio", 20.1, "@0PXOT1DNRTINF\r", "@0?PXOT1DNRT\r"],
  ["zone1_dynamics_attack", 20, "@0PXOT1DNAT020\r", "@0?PXOT1DNAT\r"],
  ["zone1_dynamics_release", 400, "@0PXOT1DNAL0400\r", "@0?PXOT1DNAL\r"],
  ["zone1_dynamics_gain", 6, "@0PXOT1DNGN06\r", "@0?PXOT1DNGN\r"],
  ["zone1_dynamics_knee", "Hard", "@0PXOT1DNNEH\r", "@0?PXOT1DNNE\r"],
  ["zone1_dynamics_knee", "5", "@0PXOT1DNNE5\r", "@0?PXOT1DNNE\r"],

  ["mute_mode", "All", "@0PXSTNMAL\r", "@0?PXSTNM\r"],
  ["mute_mode", "Music", "@0PXSTNMMU\r", "@0?PXSTNM\r"],
  ["ip_address", "192.0.2.2", "@0IP192000002002\r", "@0?IP\r"],
  ["ip_address", "auto", "@0IPAUTO00000000\r", "@0?IP\r"],
  ["subnet_mask", "255.255.254.0", "@0SM255255254000\r", "@0?SM\r"],
  ["gateway", "192.0.2.5", "@0GW192000002005\r", "@0?GW\r"],
  ["ip_control_port", 23, "@0Ip00023\r", "@0?Ip\r"],
  ["rs232_baud_rate", 9600, "@0PXSTB209600\r", "@0?PXSTBR\r"],
  ["rs232_baud_rate", 38400, "@0PXSTB238400\r", "@0?PXSTBR\r"],
  ["rs422_baud_rate", 38400, "@0PXSTB4038400\r", "@0?PXSTB4\r"],
  ["rs422_baud_rate", 115200, "@0PXSTB4115200\r", "@0?PXSTB4\r"],
  ["clock", "2031-02-03 04:05:06", "@0PXSTTM310203040506\r", "@0?PXSTTM\r"],
  ["daylight_saving", "ON", "@0dS00\r", "@0?dS\r"],
  ["daylight_saving_start", "03-08 02:00", "@0ds03080200\r", "@0?ds\r"],
  ["daylight_saving_end", "11-01 02:30", "@0de11010230\r", "@0?de\r"],
  ["daylight_saving_offset", 90, "@0do0130\r", "@0?do\r"],

  ["amp12_high_impedance_mode", "70V", "@0APHI12070\r", "@0?APHI12\r"],
  ["amp34_high_impedance_mode", "100V", "@0APHI34100\r", "@0?APHI34\r"],
  ["amp34_high_impedance_mode", "Off", "@0APHI34OFF\r", "@0?APHI34\r"],
  ["amp12_high_pass_filter", "ON", "@0APHP1200\r", "@0?APHP1\r"],
  ["amp34_high_pass_filter", "OFF", "@0APHP3401\r", "@0?APHP3\r"],
  ["amp12_btl", "ON", "@0APBT1200\r", "@0?APBT12\r"],
  ["amp34_impedance", 8, "@0APIP348\r", "@0?APIP34\r"],
  ["amp12_impedance", 4, "@0APIP124\r", "@0?APIP12\r"],
];

const COMMANDS = [
  ["admin_password", "s3cret", "@0PDs3cret\r"],
  ["operator_password", "12345678", "@0Op12345678\r"],
  ["repeater", '{"commands":["@02353"]}', "@0RP02353\r"],
  ["repeater", '["@0abcd:efg","@02354"]', "@0RP0abcd':efg:02354\r"],
  ["schedule_enabled", '{"number":7,"enabled":true}', "@0PXSd07EN00\r"],
  ["schedule_enabled", '{"number":30,"enabled":"off"}', "@0PXSd30EN01\r"],
  ["schedule_delete", 9, "@0PXSdDL09\r"],
  ["schedule_delete_all", "PRESS", "@0PXSdAD\r"],
];

const READINGS = [
  ["mic1_signal", "@0?PXML1SP\r", "@0PXML1SPR0G00A\r", "Red"],
  ["mic6_signal", "@0?PXML1SP\r", "@0PXMLSPR0G00A\r", "Amber"],
  ["source2_signal", "@0?PXSR1SP\r", "@0PXSR1SPG0GGG\r", "Off"],
  ["aux_signal", "@0?PXSR1SP\r", "@0PXSR1SP00000G\r", "Green"],
  ["zone8_signal", "@0?PXOT1SP\r", "@0PXOT1SP0000000R\r", "Red"],
  ["zone1_signal", "@0?PXOT1SP\r", "@0PXOT1SPGGG\r", null],
  ["mac_address", "@0?MA\r", "@0MA00005e0053af\r", "00:00:5E:00:53:AF"],
  ["firmware", "@0?VN\r", "@0VN00020100DN-508MXA\r", "00020100"],
  ["model_name", "@0?VN\r", "@0VN00020100DN-508MXA\r", "DN-508MXA"],
  ["amp_protection", "@0?APPT\r", "@0APPT0010000\r", "ON"],
  ["amp_protection_flags", "@0?APPT\r", "@0APPT0010000\r", "0010000"],
  ["amp12_high_pass_filter", "@0?APHP1\r", "@0APHP100\r", "ON"],
  ["rs232_baud_rate", "@0?PXSTBR\r", "@0PXSTBR38400\r", 38400],
  ["zone1_volume", "@0?PXOT1LV\r", "@0PXOT1LV+5\r", 5],
  ["zone1_volume", "@0?PXOT1LV\r", "@0PXOT1LV-INF\r", -89.5],
];

async function freshMixer() {
  const rig = await startRig(mxa, { waitFor: "online", allow_dangerous: true, allow_raw: true });
  // Leaves the first reading behind, so that the tap's script meets the test's own request.
  rig.advance(25_000);
  return rig;
}

test("sets and reads each setting", async () => {
  await checkEach(SETTINGS, freshMixer, (rig, name, value, bytes, query) => {
    const { wire, status } = rig.set(name, value);
    expect(wire.slice(0, 2)).toEqual([bytes, query]);
    expect(["confirmed", "sent"]).toContain(status);
    rig.script(query, `\x06${bytes}`);
    expect(rig.get(name)).toMatchObject({ wire: [query], value });
  });
});

test.each(COMMANDS)("sends %s %s", async (name, value, bytes) => {
  expect((await freshMixer()).set(name, value)).toMatchObject({ status: "sent", wire: [bytes] });
});

test("reads each value that is only reported", async () => {
  await checkEach(READINGS, freshMixer, (rig, name, query, answer, value) => {
    rig.script(query, `\x06${answer}`);
    expect(rig.get(name)).toMatchObject({ wire: [query], value });
  });
});

test("the tables above hold every kind of property", () => {
  const kind = (name) => name.replace(/^aux/, "source1").replace(/(mic|source|zone|amp)\d+/g, "$1");
  const tested = new Set([...SETTINGS, ...COMMANDS, ...READINGS].map(([name]) => kind(name)));
  const untested = Object.keys(mxa.properties).filter((name) => !tested.has(kind(name)));
  expect(untested).toEqual(["sync_clock", "schedule", "schedule_raw"]);
});

test("only the DN-500MXA has an amplifier", () => {
  const extra = Object.keys(mxa.properties).filter((name) => !(name in mx.properties));
  expect(extra).toEqual(Object.keys(mxa.properties).filter((name) => name.startsWith("amp")));
  expect(extra).toHaveLength(10);
});
