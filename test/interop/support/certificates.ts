import { join } from "node:path";
import { expect } from "vitest";
import { scratchFolder } from "../../support/waiting.js";
import { start } from "./processes.js";

/** `ca`, `broker` and `client`, each a .crt and a .key, and a `stranger` whom the CA has not signed. Gives their paths. */
export async function certificates(): Promise<(file: string) => string> {
  const folder = scratchFolder();
  const create = async (name: string, ...more: string[]): Promise<void> => {
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", `${name}.key`];
    const request = ["req", "-x509", ...key, "-subj", `/CN=${name}`, "-out", `${name}.crt`, ...more];
    const openssl = await start("openssl", request, {}, folder);
    expect(await openssl.exited, openssl.output).toBe(0);
  };
  for (const name of ["ca", "stranger"]) await create(name);
  for (const name of ["broker", "client"])
    await create(name, "-CA", "ca.crt", "-CAkey", "ca.key", "-addext", "subjectAltName=IP:127.0.0.1");
  return (file) => join(folder, file);
}
