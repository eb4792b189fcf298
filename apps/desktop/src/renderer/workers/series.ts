import { loadSamples, type DataFile, type DataSettings, type LoadedSamples } from '@driftbound/engine';
import { thinPositions } from '@driftbound/report';
import { faultOf, type Fault } from './fault.ts';

/** About one for each pixel of a wide chart. */
const BUCKETS = 800;

export interface Series {
  timeKind: 'date' | 'number';
  rowCount: number;
  step: string;
  notes: string[];
  lines: { name: string; times: number[]; values: number[] }[];
  /** What keeps these columns from loading as set. The lines then leave out the rows at fault. */
  obstacle?: Fault;
}

export async function loadSeries(data: DataFile, settings: DataSettings, columns: string[]): Promise<Series> {
  try {
    return thin(await loadSamples(data, settings, columns));
  } catch (error) {
    const lenient = await loadSamples(data, { ...settings, missing: 'drop', repeated: 'keep' }, columns).catch(() => {
      throw error;
    });
    return { ...thin(lenient), notes: [], obstacle: faultOf(error) };
  }
}

function thin({ columns, rowCount, values, times, timeKind, step, notes }: LoadedSamples): Series {
  const lines = columns.map((name, index) => {
    const column = new Float64Array(rowCount).map((_, row) => values[row * columns.length + index]);
    const rows = thinPositions(column, BUCKETS);
    return { name, times: rows.map((row) => times[row]), values: rows.map((row) => column[row]) };
  });
  return { timeKind, rowCount, step, notes, lines };
}
