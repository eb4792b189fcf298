const digits = (value, count) => value.toLocaleString('en-US', { maximumSignificantDigits: count });

export const count = (value) => value.toLocaleString('en-US');
export const time = (seconds) => (seconds < 0.1 ? `${digits(1000 * seconds, 3)} ms` : `${digits(seconds, 3)} s`);
export const times = (ratio) => `${digits(ratio, 3)}×`;
export const percent = (share) => `${digits(100 * share, 2)}%`;
export const memory = (megabytes) => `${count(Math.round(megabytes))} MB`;
export const cost = (run) => (run ? `${time(run.seconds)}, ${memory(run.megabytes)}` : 'did not finish');
export const verdict = (target, met) => `${target}: ${met ? 'met' : '**missed**'}`;
export const tableRow = (cells) => `| ${cells.join(' | ')} |`;

/** An objective, and how far it may be from the best. */
export function answer(run) {
  if (!run) return 'did not stop';
  const { objective, bound, optimal } = run;
  if (objective === null) return 'no decision';
  if (optimal) return `${digits(objective, 6)}, proven`;
  return `${digits(objective, 6)}, ${bound === null ? 'no bound' : `gap ${percent(Math.abs(bound / objective - 1))}`}`;
}
