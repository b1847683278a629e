import { describe, expect, test } from "vitest";
import x1200w from "../../../src/drivers/denon/models/denon-avr-x1200w.js";
import x2200w from "../../../src/drivers/denon/models/denon-avr-x2200w.js";
import x3200w from "../../../src/drivers/denon/models/denon-avr-x3200w.js";
import x4200w from "../../../src/drivers/denon/models/denon-avr-x4200w.js";
import { AUDIO, CHANNELS, VIDEO } from "./manual/avr-settings.js";
import { MEDIA, SYSTEM } from "./manual/avr-system.js";
import { MAIN_ZONE, ZONE_2, ZONE_3 } from "./manual/avr-zones.js";
import { DISPLAY_PROPERTIES, followsManual } from "./manual/manual.js";

describe("AVR-X4200W", () => {
  const parts = [MAIN_ZONE, ZONE_2, ZONE_3, CHANNELS, AUDIO, VIDEO, SYSTEM, MEDIA];
  const all = (kind) => Object.assign({}, ...parts.map((part) => part[kind]));
  followsManual(x4200w, { settings: all("settings"), reports: all("reports"), commands: all("commands") }, [
    ...DISPLAY_PROPERTIES,
    ...["display_ascii", "network_presets", "source_labels", "source_visibility", "sound_mode", "sound_mode_detail"],
  ]);
});

describe("each model has only what the manual gives it", () => {
  const models = [x1200w, x2200w, x3200w, x4200w];
  const features = (model) =>
    Object.entries<{ type: string; codes?: object }>(model.properties)
      .filter(([name]) => !/_(up|down)$/.test(name))
      .flatMap(([name, { codes = {} }]) => [name, ...Object.keys(codes).map((option) => `${name}=${option}`)]);
  /** What `larger` has and `smaller` lacks, without the options of properties that are new as a whole. */
  const gained = (smaller, larger) => {
    const known = features(smaller);
    return features(larger)
      .filter(
        (feature) => !known.includes(feature) && (!feature.includes("=") || known.includes(feature.split("=")[0])),
      )
      .sort();
  };
  const words = (text: string) => text.split(/,\s+/).sort();

  test("the X2200W adds two inputs, the video processor and zone levels", () => {
    expect(gained(x1200w, x2200w)).toEqual(
      words(`source=CD, source=AUX2, zone2_source=CD, zone2_source=AUX2, video_select_source=CD,
        video_select_source=AUX2, hdmi_output, aspect_ratio, resolution, hdmi_resolution, video_mode, picture_mode,
        contrast, brightness, saturation, noise_reduction, enhancer, zone2_level_fl, zone2_level_fr`),
    );
  });

  test("the X3200W adds a trigger, 4K at 60 Hz and zone settings, and lacks the choice of HDMI output", () => {
    expect(gained(x2200w, x3200w)).toEqual(
      words(`trigger1, decoder_mode, resolution=4K (60/50), hdmi_resolution=4K (60/50), zone2_channel_mode,
        zone2_high_pass_filter, zone2_bass, zone2_treble, zone2_hdmi_audio`),
    );
    expect(gained(x3200w, x2200w)).toEqual(["hdmi_output"]);
  });

  test("the X4200W adds zone 3, phono, more channels, Auro-3D and Audyssey's extras", () => {
    expect(gained(x3200w, x4200w).filter((feature) => !feature.startsWith("zone3_"))).toEqual(
      words(`source=Phono, zone2_source=Phono, trigger2, hdmi_output, sound_mode=Auro-3D, sound_mode=Auro-2D Surround,
        sound_mode=Audyssey DSX, level_sw2, level_fwl, level_fwr, level_trl, level_trr, level_rhl, level_rhr, level_bdl,
        level_bdr, level_shl, level_shr, subwoofer2_level, audyssey_lfc, containment_amount, audyssey_dsx, stage_width,
        stage_height, speaker_select, auro_matic_preset, auro_matic_strength`),
    );
    expect(models.map((model) => features(model).includes("zone3_power"))).toEqual([false, false, false, true]);
  });

  test("only the larger two have a serial port", () => {
    expect(models.map(({ serial }) => serial?.baud)).toEqual([undefined, undefined, 9600, 9600]);
  });
});
