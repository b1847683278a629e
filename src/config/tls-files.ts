import { createPrivateKey, X509Certificate } from "node:crypto";
import { readBytes } from "../yaml/text-file.js";
import type { MqttSettings } from "./global-keys.js";

const LARGEST_PEM_FILE = 1024 * 1024;

export const TLS_KEYS = ["ca", "cert", "key"] as const;
export type TlsKey = (typeof TLS_KEYS)[number];
export type TlsFiles = { [key in TlsKey]?: Buffer };

function faultOf(key: TlsKey, pem: Buffer, { cert }: TlsFiles): string | undefined {
  if (!pem.includes("-----BEGIN")) return "is not a PEM file";
  if (key === "key" && pem.includes("ENCRYPTED")) return "is protected by a passphrase; save the key without one";
  try {
    if (key !== "key") return void new X509Certificate(pem);
    const privateKey = createPrivateKey(pem);
    return cert && !new X509Certificate(cert).checkPrivateKey(privateKey) ? "is not the key of mqtt.cert" : undefined;
  } catch {
    return `holds no ${key === "key" ? "private key" : "certificate"} that can be read`;
  }
}

/** The files that can be used. The TLS library would throw at the others, in words that name none of them. */
export function readTlsFiles(
  paths: Pick<MqttSettings, TlsKey>,
  complain: (key: `mqtt.${TlsKey}`, message: string) => void,
): TlsFiles {
  const files: TlsFiles = {};
  for (const key of TLS_KEYS) {
    const path = paths[key];
    if (path === undefined) continue;
    let fault: string | undefined;
    try {
      const pem = readBytes(path, LARGEST_PEM_FILE);
      fault = pem === "too large" ? "is too large for a PEM file" : faultOf(key, pem, files);
      if (pem !== "too large" && !fault) files[key] = pem;
    } catch (error) {
      fault = (error as Error).message;
    }
    if (fault) complain(`mqtt.${key}`, `The file that it names ${fault}.`);
  }
  return files;
}
