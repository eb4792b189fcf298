const TOAST_MILLISECONDS = 4000;

export interface Prompt<Answer extends string = string> {
  title: string;
  text: string;
  /** The last is the default. */
  answers: readonly Answer[];
}

/** Questions that must be answered, and news that need not be. */
class Messages {
  prompt = $state.raw<Prompt & { reply: (answer?: string) => void }>();
  toast = $state<string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Undefined if the dialog is dismissed. */
  ask<const Answer extends string>(prompt: Prompt<Answer>): Promise<Answer | undefined> {
    this.prompt?.reply();
    return new Promise((resolve) => {
      const reply = (answer?: string) => {
        if (this.prompt?.reply === reply) this.prompt = undefined;
        resolve(answer as Answer | undefined);
      };
      this.prompt = { ...prompt, reply };
    });
  }

  tell(text: string): void {
    this.toast = text;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.toast = undefined), TOAST_MILLISECONDS);
  }

  /** Runs an action, and shows its failure, which is worded as a fault, a blank line and a remedy. */
  attempt(action: () => unknown): void {
    new Promise((resolve) => resolve(action())).catch((error: unknown) => {
      const [title, ...rest] = (error instanceof Error ? error.message : String(error)).split('\n\n');
      void this.ask({ title, text: rest.join(' '), answers: ['Close'] });
    });
  }
}

export const messages = new Messages();
