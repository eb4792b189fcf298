import { resolve } from 'node:path';

/** The files on a command line. When not packaged, the first word after Electron is the app's own folder. */
export function filesInArguments(argv: string[], isPackaged: boolean): string[] {
  const words = argv.slice(1).filter((word) => !word.startsWith('-'));
  return words.slice(isPackaged ? 0 : 1).map((word) => resolve(word));
}

/** Files that the system asks us to open. They wait, in order, until the page can take them. */
export class Arrivals {
  #waiting: string[] = [];
  #deliver: ((path: string) => Promise<void>) | undefined;
  #last = Promise.resolve();

  add(...paths: string[]): void {
    this.#waiting.push(...paths);
    const deliver = this.#deliver;
    if (!deliver) return;
    for (const path of this.#waiting.splice(0)) this.#last = this.#last.then(() => deliver(path));
  }

  /** `deliver` must not fail. Without it, files wait again. */
  deliverTo(deliver?: (path: string) => Promise<void>): void {
    this.#deliver = deliver;
    this.add();
  }
}
