/** Text ready to be laid out in a terminal, a page or the report. */
export interface Table {
  columns: { label: string; numeric: boolean }[];
  rows: string[][];
}

export interface Fact {
  label: string;
  value: string;
}

/** A table whose first `textColumns` columns hold text, and the rest numbers. */
export function tableOf(labels: string[], rows: string[][], textColumns = 1): Table {
  return { columns: labels.map((label, index) => ({ label, numeric: index >= textColumns })), rows };
}
