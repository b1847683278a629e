import { type Listing, unitsOf } from "../../model/index.js";

/** Those that the ynca client's users have reported as working. */
const YAMAHA = `CX-A5000 CX-A5100 CX-A5200 HTR-4065 HTR-4066 HTR-4071 HTR-4072 HTR-6064 HTR-7065 HTR-8063 R-N500 RX-A2A RX-A4A
  RX-A6A RX-A660 RX-A700 RX-A710 RX-A720 RX-A730 RX-A740 RX-A750 RX-A800 RX-A810 RX-A820 RX-A830 RX-A840 RX-A850
  RX-A870 RX-A880 RX-A1000 RX-A1010 RX-A1020 RX-A1030 RX-A1040 RX-A1060 RX-A2000 RX-A2010 RX-A2020 RX-A2030
  RX-A2040 RX-A2050 RX-A2070 RX-A3000 RX-A3010 RX-A3020 RX-A3030 RX-A3040 RX-A3050 RX-A3070 RX-A3080 RX-AS710D
  RX-S600D RX-S601D RX-V4A RX-V6A RX-V473 RX-V475 RX-V477 RX-V481D RX-V483 RX-V500D RX-V573 RX-V575 RX-V581
  RX-V583 RX-V585 RX-V671 RX-V673 RX-V675 RX-V677 RX-V679 RX-V681 RX-V683 RX-V685 RX-V771 RX-V773 RX-V775 RX-V777
  RX-V867 RX-V871 RX-V1067 RX-V1071 RX-V1075 RX-V1077 RX-V1085 RX-V2067 RX-V2071 RX-V2075 RX-V2077 RX-V3067
  RX-V3071 RX-V3075 RX-V3077 TSR-700 TSR-7810 TSR-7850 WXC-50`;

const ONKYO = `TX-NR555 TX-NR575 TX-NR575E TX-NR579 TX-NR609 TX-NR616 TX-NR626 TX-NR636 TX-NR646 TX-NR656 TX-NR676 TX-NR686
  TX-NR696 TX-NR708 TX-NR709 TX-NR717 TX-NR727 TX-NR737 TX-NR747 TX-NR757 TX-NR777 TX-NR787 TX-NR797 TX-NR807
  TX-NR808 TX-NR809 TX-NR818 TX-NR828 TX-NR838 TX-NR929 TX-RZ50 TX-RZ610 TX-RZ620 TX-RZ710 TX-RZ720 TX-RZ800
  TX-RZ810 TX-RZ820 TX-RZ900 TX-RZ1100 TX-RZ3100`;

/** The NZ500 and NZ700 need an option, and so are left to the pattern below. */
const JVC = ["NX5", "NX7", "NX9", "NP5", "NZ7", "NZ8", "NZ9", "NZ800", "NZ900"];

export default {
  tables: {
    "anthem-mrx-x20": unitsOf("Anthem", ["MRX 310", "MRX 510", "MRX 710", "MRX 520", "MRX 720", "MRX 1120", "AVM 60"]),
    "anthem-mrx-x40": unitsOf("Anthem", ["MRX 540", "MRX 740", "MRX 1140", "AVM 70", "AVM 90"]),
    "jvc-dila": unitsOf(
      "JVC",
      JVC.map((name) => [`DLA-${name}`, name]),
    ),
    "nad-receiver": unitsOf("NAD", ["T 748", "T 777", "T 778", "T 787"]),
    "onkyo-iscp": [...unitsOf("Onkyo", ONKYO.split(/\s+/)), ...unitsOf("Pioneer", ["VSX-832", "VSX-1131"])],
    "yamaha-ynca": unitsOf("Yamaha", YAMAHA.split(/\s+/)),
    "monoprice-10761": [...unitsOf("Monoprice", ["39261"]), ...unitsOf("Dayton Audio", ["DAX66"])],
  },
  series: {
    "benq-projector": /^benq|^(w|ht|tk|th)\d{3}/,
    "epson-escvp21": /^epson|^(eh)?(tw|ls)\d{3}|^eb[a-z]*\d/,
    "jvc-dila": /^(jvc)?dla|^(jvc)?n[pxz]\d/,
    "lg-tv": /^(lg)?oled\d\d/,
    "nad-receiver": /^nad[ct]\d|^c3\d\dbee/,
    "onkyo-iscp": /^(onkyo|integra)?(tx(nr|rz|sr|l|8)|dtr|drx|dhc|drc|pr(sc|rz))\d/,
    "rotel-v2": /^rotel|^r[ac]1[56]\d\d/,
    "sony-bravia": /bravia|^(sony)?(kdl?|xr|xbr|fwd?)\d\d/,
    "yamaha-ynca": /^(yamaha)?(rx[avs]|htr|tsr|cxa|rn)\d/,
  },
} satisfies Listing;
