const KEY = 'driftbound.theme';

export type ThemeChoice = 'system' | 'light' | 'dark';

class Theme {
  #choice = $state<ThemeChoice>('system');

  constructor() {
    const kept = storage()?.getItem(KEY);
    if (kept === 'light' || kept === 'dark') this.choice = kept;
  }

  get choice(): ThemeChoice {
    return this.#choice;
  }

  set choice(choice: ThemeChoice) {
    this.#choice = document.documentElement.dataset.theme = choice;
    storage()?.setItem(KEY, choice);
  }

  toggle(): void {
    const dark = this.choice === 'system' ? matchMedia('(prefers-color-scheme: dark)').matches : this.choice === 'dark';
    this.choice = dark ? 'light' : 'dark';
  }
}

/** A browser that blocks site data throws at the mere mention. */
function storage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

export const theme = new Theme();
