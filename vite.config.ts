import { defineConfig } from "vite";

export default defineConfig({
  root: "src/web/client",
  // Relative addresses let a reverse proxy serve the console under a path of its own.
  base: "./",
  logLevel: "warn",
  build: {
    outDir: "../../../dist/web/client",
    emptyOutDir: true,
    // The Content-Security-Policy allows no data: URL.
    assetsInlineLimit: 0,
    modulePreload: false,
  },
});
