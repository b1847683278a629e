import { expect, test } from "vitest";
import { phoneAccess } from "../../src/web/setup/phone.js";

const interfaces = () => ({
  lo: [{ address: "127.0.0.1", family: "IPv4", internal: true }],
  docker0: [{ address: "192.0.2.129", family: "IPv4", internal: false }],
  eth0: [{ address: "192.0.2.2", family: "IPv4", internal: false }],
});
const BOTH = ["http://192.0.2.2:8090/", "http://192.0.2.129:8090/"];

test.each([
  [{ host: "127.0.0.1" }, { open: false, addresses: BOTH, token: undefined }],
  [
    { host: "0.0.0.0", url: "http://localhost:8090/" },
    { open: true, addresses: BOTH, token: "hush" },
  ],
  [
    { host: "192.0.2.129", url: "https://av.example/" },
    { open: true, addresses: ["https://av.example/", BOTH[1]], token: "hush" },
  ],
])("a phone's way to a console with %j", (web, access) => {
  expect(phoneAccess({ port: 8090, token: "hush", ...web }, interfaces)).toEqual(access);
});
