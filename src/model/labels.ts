const CAPITALS = new Set(
  `ab agc am amx arc av cd cec cf cpu dac dc dhcp dns drc dsd dsx dts eq fm hdmi hpf id ip ir lcd led lfc lfe lpf mac mp3
  osd pcm pq rds ssid toc tv usb utc wav fl fr sl sr sw sw2 sb sbl sbr fhl fhr fwl fwr tfl tfr tml tmr trl trr rhl rhr
  fdl fdr sdl sdr bdl bdr shl shr`.split(/\s+/),
);
const SPELLINGS = new Map([
  ["db", "dB"],
  ["wifi", "Wi-Fi"],
  ["ipod", "iPod"],
]);

/** Names come from tables and the configuration alone, so this stays small. */
const labels = new Map<string, string>();

/** Words for a snake_case name: "Zone 2 HDMI audio" for "zone2_hdmi_audio". */
export function labelOf(name: string): string {
  const label = labels.get(name) ?? spell(name);
  labels.set(name, label);
  return label;
}

function spell(name: string): string {
  const words = name.split("_").map((word) => {
    if (CAPITALS.has(word) || /^[a-z]\d*$/.test(word)) return word.toUpperCase();
    return SPELLINGS.get(word) ?? word.replace(/^([a-z]{3,})(\d+)$/, "$1 $2");
  });
  return words.join(" ").replace(/^[a-z](?![A-Z])/, (letter) => letter.toUpperCase());
}

/** Part of the meaning of a frame that renames an option. A saved capture masks such a frame by these words. */
export const OWNERS_NAME = "a name from the menu";
