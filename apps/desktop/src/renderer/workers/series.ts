import { loadSamples, type DataFile, type DataSettings, type LoadedSamples } from '@driftbound/engine';
import { thinPositions } from '@driftbound/report';
import { faultOf, type Fault } from './fault.ts';

/** About one for each pixel of a wide chart. */
const BUCKETS = 800;

/** Settings that let faulty rows through, the mildest first. */
const LENIENCIES = [
  { label: 'Leave those rows out', settings: { missing: 'drop' } },
  { label: 'Keep all those rows', settings: { repeated: 'keep' } },
  { label: 'Keep repeats and leave gaps out', settings: { missing: 'drop', repeated: 'keep' } },
] as const;

export interface Series {
  timeKind: 'date' | 'number';
  rowCount: number;
  step: string;
  notes: string[];
  warnings: string[];
  lines: { name: string; times: number[]; values: number[] }[];
  /** What keeps these columns from loading as set, and the settings under which the lines were loaded instead. */
  obstacle?: { fault: Fault } & (typeof LENIENCIES)[number];
}

export async function loadSeries(data: DataFile, settings: DataSettings, columns: string[]): Promise<Series> {
  try {
    return thin(await loadSamples(data, settings, columns));
  } catch (error) {
    for (const leniency of LENIENCIES) {
      const samples = await loadSamples(data, { ...settings, ...leniency.settings }, columns).catch(() => undefined);
      if (samples)
        return { ...thin(samples), notes: [], warnings: [], obstacle: { ...leniency, fault: faultOf(error) } };
    }
    throw error;
  }
}

function thin({ columns, rowCount, values, times, timeKind, step, notes, warnings }: LoadedSamples): Series {
  const lines = columns.map((name, index) => {
    const column = new Float64Array(rowCount).map((_, row) => values[row * columns.length + index]);
    const rows = thinPositions(column, BUCKETS);
    return { name, times: rows.map((row) => times[row]), values: rows.map((row) => column[row]) };
  });
  return { timeKind, rowCount, step, notes, warnings: warnings.map(({ message }) => message), lines };
}
