import { networkInterfaces } from "node:os";
import { isLoopback, type WebSettings } from "../../config/global-keys.js";
import type { PhoneAccess } from "./api.js";

/** Networks of containers and virtual machines, which no phone is on. */
const VIRTUAL = /^(docker|br-|veth|virbr|podman|cni|lxc|vEthernet|vmnet|vboxnet)/i;

/** Where a phone would find the console once it is open to the network, the likeliest first. */
export function phoneAccess({ host, port, url, token }: WebSettings, interfaces = networkInterfaces): PhoneAccess {
  const own = Object.entries(interfaces())
    .sort(([a], [b]) => Number(VIRTUAL.test(a)) - Number(VIRTUAL.test(b)))
    .flatMap(([, addresses = []]) => addresses)
    .flatMap(({ address, family, internal }) => (family === "IPv4" && !internal ? [address] : []));
  const isOpen = !isLoopback(host);
  const hosts = isOpen && host !== "0.0.0.0" && host !== "::" ? [host.includes(":") ? `[${host}]` : host] : own;
  const given = url && !isLoopback(new URL(url).hostname) ? [url] : [];
  const addresses = [...new Set([...given, ...hosts.map((name) => `http://${name}:${port}/`)])];
  return { open: isOpen, addresses, token: isOpen ? token : undefined };
}
