import { defineConfig } from "@playwright/test";
import { launchOptions, SOFTWARE_GPU } from "./browsers";

export default defineConfig({
  outputDir: "../../target/browser-tests",
  // The software GPU already uses every core.
  workers: 1,
  timeout: 120_000,
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    baseURL: process.env.LAB_URL,
    viewport: { width: 1280, height: 720 },
    launchOptions: launchOptions(SOFTWARE_GPU),
  },
  projects: [
    { name: "webgpu", testDir: "each-backend", use: { backend: "webgpu" } },
    { name: "webgl2", testDir: "each-backend", use: { backend: "webgl2" } },
    { name: "page", testDir: "page" },
  ],
});
