import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import { type Sighting, tamed } from "./sighting.js";

const TARGETS = ["urn:schemas-upnp-org:device:MediaRenderer:1", "urn:schemas-denon-com:device:ACT-Denon:1"];
/** Units wait up to this many seconds before they answer. */
const LONGEST_DELAY = 2;
const LARGEST_DESCRIPTION = 64 * 1024;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function ssdpSearches(): Buffer[] {
  const lines = ["M-SEARCH * HTTP/1.1", "HOST: 239.255.255.250:1900", 'MAN: "ssdp:discover"', `MX: ${LONGEST_DELAY}`];
  return TARGETS.map((target) => Buffer.from([...lines, `ST: ${target}`, "", ""].join("\r\n")));
}

/** Where an answer says its description is. One on another host is dropped, so that a stranger cannot send us anywhere. */
export function locationIn(answer: Buffer, sender: string): URL | undefined {
  const text = /^location:[ \t]*(\S+)/im.exec(answer.toString("latin1"))?.[1] ?? "";
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url?.protocol === "http:" && url.hostname === sender ? url : undefined;
}

/** The start of a description. A redirect is not followed. */
async function fetchStart(url: URL, signal: AbortSignal): Promise<string> {
  const request = get(url, { signal, agent: false }).on("error", () => undefined);
  try {
    const [response] = (await once(request, "response", { signal })) as [IncomingMessage];
    if (response.statusCode !== 200) return "";
    let text = "";
    for await (const chunk of response.setEncoding("utf8")) {
      text += chunk;
      if (text.length >= LARGEST_DESCRIPTION) break;
    }
    return text.slice(0, LARGEST_DESCRIPTION);
  } finally {
    request.destroy();
  }
}

function decodeEntity(whole: string, name: string | undefined, number: string | undefined): string {
  const code = Number(`0${number}`);
  return name ? (ENTITIES[name] ?? whole) : code <= 0x10ffff ? String.fromCodePoint(code) : whole;
}

/** No XML parser would do: Arcam's descriptions hold a bare "&". */
function element(xml: string, name: string): string {
  const text = new RegExp(`<${name}>([^<]*)<`).exec(xml)?.[1] ?? "";
  return tamed(text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-f]+));/gi, decodeEntity));
}

export async function describedAt(url: URL, signal: AbortSignal): Promise<Sighting> {
  const xml = await fetchStart(url, signal).catch(() => "");
  return {
    connection: `tcp://${url.hostname}`,
    maker: element(xml, "manufacturer"),
    product: element(xml, "modelName"),
    name: element(xml, "friendlyName"),
  };
}
