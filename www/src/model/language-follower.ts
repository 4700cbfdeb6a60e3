// Keeps the page's language in step with one lab's `lang` setting.
import type { Slide } from "./course";
import { isLanguageOnItsWay, loadLabWords, requestLanguage, translation } from "./translation";

export class LanguageFollower {
  #setting: string | undefined;
  #request: Promise<void> = Promise.resolve();
  #failedFor: string | undefined;

  constructor(private readonly onFailure: () => void) {}

  follow(setting: string | undefined, slide: Slide): void {
    if (setting === undefined || setting === this.#setting) return;
    this.#request = requestLanguage(setting, this.#setting !== undefined, slide).catch(this.onFailure);
    this.#setting = setting;
    this.#failedFor = undefined;
  }

  /** The user's choice counts even if the setting has that value already. */
  insist(): void {
    this.#setting &&= "";
  }

  get isWaiting(): boolean {
    return isLanguageOnItsWay();
  }

  /** Resolves when the language's words have arrived, or failed to. */
  async arrived(): Promise<void> {
    await this.#request;
    if (this.#failedFor === translation.code) return;
    await loadLabWords().catch(() => {
      this.#failedFor = translation.code;
      this.onFailure();
    });
  }
}
