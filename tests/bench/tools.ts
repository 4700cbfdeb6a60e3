import { chromium } from "@playwright/test";
import { launchOptions, SOFTWARE_GPU } from "../browser/browsers";

export const median = (values: number[]) => quantile(values, 0.5);

export function quantile(values: number[], share: number) {
  return [...values].sort((a, b) => a - b)[Math.round(share * (values.length - 1))];
}

/** The median, then the first and the third quartile. */
export function summary(values: number[], decimals = 0) {
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => quantile(values, share).toFixed(decimals));
  return `${middle} (${low}–${high})`;
}

export async function inFreshBrowser<Result>(
  work: (page) => Promise<Result>,
  viewport = { width: 960, height: 540 },
  flags: string[] = [],
) {
  const browser = await chromium.launch(launchOptions([...SOFTWARE_GPU, ...flags]));
  try {
    return await work(await browser.newPage({ viewport, baseURL: process.env.LAB_URL }));
  } finally {
    await browser.close();
  }
}
