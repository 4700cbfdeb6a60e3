import { defineConfig } from "@playwright/test";

export default defineConfig({ outputDir: "../../target/bench", workers: 1, timeout: 1_800_000, reporter: "list" });
