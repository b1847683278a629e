import { BROWSE_KEYS, each, type Manual, onOff, PLAY_MODES, TRANSPORT } from "./manual.js";

export const SYSTEM: Manual = {
  settings: {
    setup_menu: ["MNMEN?", ...onOff("MNMEN ON", "MNMEN OFF")],
    all_zone_stereo: ["MNZST?", ...onOff("MNZST ON", "MNZST OFF")],
    eco_mode: ["ECO?", ...each({ On: "ECOON", Auto: "ECOAUTO", Off: "ECOOFF" })],
    display_brightness: ["DIM ?", ...each({ Bright: "DIM BRI", Dim: "DIM DIM", Dark: "DIM DAR", Off: "DIM OFF" })],
    remote_lock: [null, ...onOff("SYREMOTE LOCK ON", "SYREMOTE LOCK OFF")],
    panel_lock: [
      null,
      ...each({ Panel: "SYPANEL LOCK ON", "Panel and Volume": "SYPANEL+V LOCK ON", Off: "SYPANEL LOCK OFF" }),
    ],
    trigger1: ["TR?", ...onOff("TR1 ON", "TR1 OFF")],
    trigger2: ["TR?", ...onOff("TR2 ON", "TR2 OFF")],
    remote_maintenance: ["RM ?", ["ON", "RM STA", "RM ON"], ["OFF", "RM END", "RM OFF"]],
  },
  reports: {
    upgrade_id: ["UGIDN", ["123456789012", "UGIDN 123456789012"], [null, "UGIDN NG"]],
    sound_mode_group: [
      "SSSMG ?",
      ...each({ Movie: "SSSMG MOV", Music: "SSSMG MUS", Game: "SSSMG GAM", Pure: "SSSMG PUR" }),
    ],
    audio_format: [
      "SSINFAISSIG ?",
      ...each({
        Analog: "SSINFAISSIG 01",
        PCM: "SSINFAISSIG 02",
        "Dolby Digital": "SSINFAISSIG 03",
        DTS: "SSINFAISSIG 06",
        "DTS-HD High Resolution": "SSINFAISSIG 08",
        "DTS-HD Master Audio": "SSINFAISSIG 09",
      }),
    ],
    sample_rate: ["SSINFAISFSV ?", [44.1, "SSINFAISFSV 441"], [48, "SSINFAISFSV 48K"], [null, "SSINFAISFSV NON"]],
    network_name: ["NSFRN ?", ["Küche", "NSFRN K\xC3\xBCche"]],
    firmware: ["SSINFFRM ?", ["4700-0591-4030", "SSINFFRMAVR 4700-0591-4030"]],
  },
  commands: {
    display_brightness_next: "DIM SEL",
    key: each({
      up: "MNCUP",
      down: "MNCDN",
      left: "MNCLT",
      right: "MNCRT",
      ok: "MNENT",
      back: "MNRTN",
      option: "MNOPT",
      info: "MNINF",
      channel_level: "MNCHL",
      menu: "MNMEN ON",
    }),
  },
};

export const MEDIA: Manual = {
  settings: {
    tuner_band: ["TMAN?", ...each({ AM: "TMANAM", FM: "TMANFM" })],
    tuner_mode: ["TMAN?", ...each({ Manual: "TMANMANUAL", Auto: "TMANAUTO" })],
    tuner_fm_frequency: ["TFAN?", [87.5, "TFAN008750"], [101.35, "TFAN010135"], [108, "TFAN010800"]],
    tuner_am_frequency: ["TFAN?", [522, "TFAN052200"], [1050, "TFAN105000"]],
    tuner_preset: ["TPAN?", [1, "TPAN01"], [56, "TPAN56"]],
  },
  reports: {
    tuner_station_name: ["TFANNAME?", ["RADIO 1", "TFANNAMERADIO 1 "], [null, "TFANNAME        "]],
  },
  commands: {
    tuner_preset_up: "TPANUP",
    tuner_preset_down: "TPANDOWN",
    tuner_frequency_up: "TFANUP",
    tuner_frequency_down: "TFANDOWN",
    tuner_preset_store: [
      [1, "TPANMEM01"],
      [56, "TPANMEM56"],
    ],
    tuner_memory: "TPANMEM",
    ...TRANSPORT,
    ...PLAY_MODES,
    player_key: each({ ...BROWSE_KEYS, next_page: "NS9X", previous_page: "NS9Y", repeat: "NSRPT", shuffle: "NSRND" }),
    network_preset: [
      [0, "NSB00"],
      [35, "NSB35"],
    ],
    network_preset_store: [
      [0, "NSC00"],
      [35, "NSC35"],
    ],
    favorite_add: "NSFV MEM",
  },
};
