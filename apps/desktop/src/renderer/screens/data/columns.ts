import type { ColumnDescription, DataDescription, DataSettings } from '@driftbound/engine';

/** What the problem calls a column: its entry under `columns`, or else its header. */
export function nameInUse({ header }: ColumnDescription, { columns = {} }: DataSettings): string {
  return Object.keys(columns).find((name) => columns[name] === header) ?? header;
}

/** Of the columns after preparation, each once: those that hold numbers, and of them the ones worth modelling. */
export function numberColumns(known: readonly string[], { columns }: DataDescription, settings: DataSettings) {
  const sourceOf = (name: string) =>
    columns.find((column) => [column.header, nameInUse(column, settings)].includes(name));
  const times = [settings.time ?? []].flat();
  const all = known.filter((name) => {
    const source = sourceOf(name);
    return (
      !source || (source.kind === 'number' && name === nameInUse(source, settings) && !times.includes(source.header))
    );
  });
  return { all, measurements: all.filter((name) => (sourceOf(name)?.role ?? 'value') === 'value') };
}
