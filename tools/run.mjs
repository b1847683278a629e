// Runs a TypeScript tool from its source, which Node 20 cannot do by itself.
import { resolve } from "node:path";
import { createServer } from "vite";

const vite = await createServer({
  configFile: false,
  logLevel: "error",
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  await vite.ssrLoadModule(resolve(process.argv[2]));
} finally {
  await vite.close();
}
