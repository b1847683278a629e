import { expect, test } from "vitest";
import d33 from "../../../src/drivers/arcam/models/arcam-d33.js";
import sa30 from "../../../src/drivers/arcam/models/arcam-sa30.js";
import udp411 from "../../../src/drivers/arcam/models/arcam-udp411.js";
import { startRig } from "../../support/rig.js";

// In decimal, from the manuals' other column than the one in the tables.
const DIGITS = "0=0 1=1 2=2 3=3 4=4 5=5 6=6 7=7 8=8 9=9";
const SA30 = `standby=12 ${DIGITS} balance=37 info=55 rewind=121 fast_forward=52 previous=33 next=11 stop=54 play=53
  pause=48 menu=82 up=86 left=81 ok=87 right=80 audio=30 down=85 back=51 home=43 mute=13 volume_up=16 display=59
  direct_mode=10 volume_down=17 phono=117 aux=99 net=92 usb=93 av=94 sat=27 pvr=96 game=97 bd=98 cd=118 stb=100 arc=125
  power_on=123 power_off=124 random=76 repeat=49 direct_mode_on=78 direct_mode_off=79 mute_on=26 mute_off=120
  display_off=31 display_l1=34 display_l2=35 balance_left=38 balance_right=40`;
const D33 = `standby=12 filter=70 aes=6 usb=8 ipod=18 coax1=4 coax2=5 optical1=0 optical2=2 power_off=124 power_on=123
  filter0=40 filter1=41 filter2=42 play=53 pause=48 stop=54 next=32 previous=33`;
const UDP411 = `standby=12 ${DIGITS} home=11 random=64 open=45 search=76 repeat=29 rewind=50 fast_forward=52 previous=33
  next=32 popup_menu=67 menu=67 cancel=58 back=72 top_menu=66 up=86 left=81 ok=87 right=80 down=85 display=18 play=53
  status=75 info=75 stop=54 pause=48 hdmi=88 trim=37 angle=73 zoom=68 mode=77 audio=69 subtitle=65 setup=74 red=107
  green=108 yellow=109 blue=110 power_on=123 power_off=124 a_b=105 pip_audio=106`;

test.each([
  ["SA30", sa30, "10", SA30],
  ["D33", d33, "1B", D33],
  ["UDP411", udp411, "19", UDP411],
])("the %s has every key of its manual, and no other", async (_, model, system, table) => {
  const pairs = table.split(/\s+/).map((pair) => pair.split("="));
  expect(Object.keys(model.properties.key.codes).sort()).toEqual(pairs.map(([name]) => name).sort());
  const rig = await startRig(model);
  for (const [name, decimal] of pairs) {
    if (rig.state.power === "OFF") rig.set("power", "ON");
    const key = `${system} ${Number(decimal).toString(16).toUpperCase().padStart(2, "0")}`;
    const { wire, answers, status } = rig.set("key", name);
    expect(status, name).toBe("confirmed");
    expect(wire, name).toContain(`21 01 08 02 ${key} 0D`);
    expect(answers, name).toContain(`21 01 08 00 02 ${key} 0D`);
  }
});
