import { type Listing, unitsOf } from "../../model/index.js";

type Names = [name: string, ...aliases: string[]];

function series(prefix: string, numbers: string, otherName?: (name: string) => string): Names[] {
  return numbers.split(/\s+/).map((number) => {
    const name = prefix + number;
    return otherName ? [name, otherName(name)] : [name];
  });
}

/** The name in North America. */
const withCi = (name: string): string => `${name}CI`;
/** Outside North America, these have no tuner. */
const asAmplifier = (name: string): string => name.replace("AVR", "AVC");

const DENON_RECEIVERS = [
  ...series("AVR-", "2112 2113 2309 2310 2311 2312 2313 2808 2809 3310 3311 3312 3313", withCi),
  ...series("AVR-", "3808 4308 4310 4311 4520 4810", withCi),
  ...series("AVR-", "1713 1912 1913 E300 E400"),
  ...series("AVR-X", "1000 2000 3000 4000 1100W 2100W 3100W 4100W 5200W 6200W 1300W 2300W 3300W"),
  ...series("AVR-X", "7200W", (name) => `${name}A`),
  ...series("AVR-X", "1400H 1500H 1600H 1700H 1800H 2400H 2500H 2600H 2700H 2800H 3400H 3500H 3600H 4300H 4400H 4500H"),
  ...series("AVR-X", "6300H 6400H"),
  ...series("AVR-X", "3700H 3800H 3900H 4700H 4800H 6500H 6700H 6800H 8500H", asAmplifier),
  ...series("AVR-", "A1H A10H S660H S670H", asAmplifier),
  ...series("AVR-S", "700W 710W 720W 900W 910W 920W 650H 730H 740H 750H 760H 770H 930H 940H 950H 960H 970H"),
  ...series("DRA-", "800H"),
];

const MARANTZ_RECEIVERS = [
  ...series("SR", "5006 5007 5008 5009 5010 5011 5012 5013 5014 5015"),
  ...series("SR", "6005 6006 6007 6008 6009 6010 6011 6012 6013 6014 6015"),
  ...series("SR", "7005 7007 7008 7009 7010 7011 7012 7013 7015 8012 8015"),
  ...series("NR", "1504 1506 1508 1509 1510 1602 1603 1604 1605 1606 1607 1608 1609 1710 1711"),
  ...series("AV", "7005 7701 7703 7704 7705 7706 8801"),
  ...series("AV", "7702", (name) => `${name}mkII`),
  ...series("AV", "8802 8805", (name) => `${name}A`),
  ...series("AV ", "10 20"),
  ...series("CINEMA ", "30 40 50 60 70s"),
];

export default {
  tables: {
    "denon-avr": unitsOf("Denon", DENON_RECEIVERS),
    "marantz-avr": unitsOf("Marantz", MARANTZ_RECEIVERS),
    "denon-rcd-n8": [...unitsOf("Denon", ["DRA-N4", "DRA-N5"]), ...unitsOf("Marantz", ["M-CR510", "M-CR610"])],
    "marantz-model-m1": unitsOf("Denon", ["Home Amp"]),
  },
  leftOut: [
    {
      units: [
        ...unitsOf("Denon", [
          ...series("RCD-", "N9 N10 N11 N12", (name) => name.replace("RCD-", "CEOL ")),
          ...series("DNP-", "720AE 730AE 800NE 2000NE 2500NE"),
          "PMA-900HNE",
          "DN-700AVP",
        ]),
        ...unitsOf("Marantz", [
          ...series("M-CR", "511 603 611 612"),
          ...series("NA", "6005 6006 7004 8005"),
          "ND8006",
          "PM7000N",
          "MODEL 40n",
        ]),
      ],
      reason: "Its volume scale is not known, and on the wrong one a quiet setting can be full power.",
    },
    {
      units: unitsOf("Marantz", ["AV8003", ...series("SR", "5004 6003 6004 7002 7003 8002")]),
      reason: "It speaks Marantz's older protocol, not that of later receivers.",
    },
  ],
} satisfies Listing;
