import { expect, test } from "vitest";
import { info, inGroup } from "../../src/model/index.js";
import { amplifier } from "../support/amplifier.js";
import { startRig } from "../support/rig.js";

const cover = (head: string) => ({ image_url: info({ query: `${head}?`, report: `${head}={value}` }) });
const model = amplifier({ properties: { ...cover("ART"), ...inGroup("zone2", cover("Z2ART")) } });

test.each([
  ["http://192.0.2.30/a.jpg", true],
  ["HTTPS://covers.example:8443/a%20b.jpg?w=1&by=a@b", true],
  ["http://[2001:db8::1]/a b.jpg", true],
  ["javascript:alert(1)//http://192.0.2.30/", false],
  ["data:image/png;base64,AAAA", false],
  ["file:///cover.jpg", false],
  ["//192.0.2.30/a.jpg", false],
  ["/a.jpg", false],
  ["http://", false],
  ["http://192.0.2.30:port/a.jpg", false],
  ["http://owner:password@192.0.2.30/a.jpg", false],
])("on any model and in any zone, whether the cover %s is published is %s", async (address, isPublished) => {
  const rig = await startRig(model);
  rig.hear("ART=http://192.0.2.30/old.jpg\r");
  const shown = isPublished ? address : null;
  expect(rig.hear(`ART=${address}\r`, `Z2ART=${address}\r`)).toMatchObject({
    image_url: shown,
    zone2_image_url: shown,
  });
});
