import { InputError } from '@driftbound/engine';

/** What went wrong, as plain data that can leave a worker. */
export interface Fault {
  fault: string;
  remedy: string;
  place: InputError['place'];
  /** Set where the cause is not the user's input. */
  crashed?: boolean;
}

export type Outcome<Value> = { value: Value; fault?: undefined } | { value?: undefined; fault: Fault };

export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) return { fault: error.fault, remedy: error.remedy, place: error.place };
  return crash(error instanceof Error ? error.message : String(error));
}

export function attempt<Value>(compute: () => Value): Outcome<Value> {
  try {
    return { value: compute() };
  } catch (error) {
    return { fault: faultOf(error) };
  }
}

export function crash(cause: string): Fault {
  return {
    fault: `The computation ended unexpectedly: ${cause.replace(/\.$/, '')}.`,
    remedy: 'Your problem and data are unchanged. Try again, with fewer rows if memory is short.',
    place: {},
    crashed: true,
  };
}

export function whereIs({ place: { file, line } }: Fault): string {
  if (line === undefined) return file ?? '';
  return file ? `${file}, line ${line}` : `Line ${line} of the problem file`;
}

export function sentenceOf({ fault, remedy }: Fault): string {
  return `${fault} ${remedy}`;
}
