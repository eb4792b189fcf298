<script lang="ts">
  import type { DataDescription } from '@driftbound/engine';
  import { formatNumber } from '@driftbound/report';
  import { useProject } from '../../state/project.ts';
  import { Query } from '../../state/query.svelte.ts';
  import { KIND_LABELS } from './wording.ts';

  const ROW_HEIGHT = 27;
  const HEAD_HEIGHT = 46;
  const VISIBLE = 9;
  const PAGE = 100;
  const MOST_COLUMNS = 200;
  /** Browsers cap an element's height, so beyond this many pixels the scroll bar stands for the rows in proportion. */
  const MOST_TRAVEL = 2_000_000;

  const { description }: { description: DataDescription } = $props();
  const { analysis } = useProject();
  let viewport: HTMLElement;
  let position = $state(0);

  const columns = $derived(description.columns.slice(0, MOST_COLUMNS));
  const widths = $derived(
    columns.map(({ header, kind }) => Math.min(260, Math.max(kind === 'number' ? 116 : 164, 8 * header.length + 24))),
  );
  const count = $derived(Math.min(VISIBLE, description.rowCount));
  const last = $derived(description.rowCount - count);
  const travel = $derived(Math.min(MOST_TRAVEL, last * ROW_HEIGHT));
  const height = $derived(HEAD_HEIGHT + count * ROW_HEIGHT);
  const first = $derived(Math.min(last, Math.round(position)));

  const page = new Query(
    analysis.reader,
    'rows',
    () => {
      const question = analysis.onData();
      const from = Math.max(0, Math.floor(first / PAGE) - 1) * PAGE;
      return question && { ...question, input: { ...question.input, from, count: 3 * PAGE } };
    },
    0,
  );
  const rowAt = (row: number) =>
    page.value && row >= page.value.from ? page.value.rows.at(row - page.value.from) : undefined;

  const offsetOf = (row: number) => (last && row / last) * travel;

  function goTo(row: number) {
    position = Math.max(0, Math.min(last, row));
    viewport.scrollTop = offsetOf(position);
  }

  function onscroll() {
    // A pixel can be many rows, so a scroll that `goTo` caused must not round the row away.
    const { scrollTop } = viewport;
    if (Math.abs(scrollTop - offsetOf(position)) > 1) position = Math.min(1, scrollTop / travel) * last;
  }

  function onwheel(event: WheelEvent) {
    if (travel < MOST_TRAVEL || event.ctrlKey || Math.abs(event.deltaX) >= Math.abs(event.deltaY) || event.shiftKey)
      return;
    event.preventDefault();
    goTo(position + event.deltaY / ROW_HEIGHT);
  }

  function onkeydown(event: KeyboardEvent) {
    const move = { ArrowDown: 1, ArrowUp: -1, PageDown: count, PageUp: -count, End: last, Home: -last }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    goTo(first + move);
  }
</script>

<div class="stack tight">
  <!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions -->
  <div
    class="viewport"
    role="group"
    aria-label="Rows of the file"
    tabindex="0"
    bind:this={viewport}
    {onscroll}
    {onwheel}
    {onkeydown}
  >
    <div style:height="{height}px">
      <div style:height="{height + travel}px">
        <table
          style:width="max(100%, {widths.reduce((sum, width) => sum + width, 76)}px)"
          aria-rowcount={description.rowCount + 1}
        >
          <thead>
            <tr style:height="{HEAD_HEIGHT}px" aria-rowindex={1}>
              <th class="line">Line</th>
              {#each columns as { header, kind, missing }, index (index)}
                <th class:number={kind === 'number'} title={header} style:width="{widths[index]}px">
                  <span class="clip">{header}</span>
                  <span class="clip kind">
                    {missing ? `${formatNumber(missing)} missing` : KIND_LABELS[kind]}
                  </span>
                </th>
              {/each}
              <td class="rest"></td>
            </tr>
          </thead>
          <tbody>
            {#each { length: count }, offset (offset)}
              {@const row = rowAt(first + offset)}
              <tr style:height="{ROW_HEIGHT}px" aria-rowindex={first + offset + 2}>
                <td class="line">{row?.line}</td>
                {#each columns as { kind }, index (index)}
                  <td class="clip" class:number={kind === 'number'}>{row?.cells[index]}</td>
                {/each}
                <td class="rest"></td>
              </tr>
            {/each}
          </tbody>
        </table>
      </div>
    </div>
  </div>
  <div class="row muted small">
    Rows {formatNumber(Math.min(first + 1, count + first))} to {formatNumber(first + count)} of {formatNumber(
      description.rowCount,
    )}, as the file has them{columns.length < description.columns.length ? `; the first ${MOST_COLUMNS} columns` : ''}
    <label class="check push" data-own-undo>
      Go to row
      <input
        class="input"
        type="number"
        min="1"
        max={description.rowCount}
        oninput={(event) => goTo((event.currentTarget.valueAsNumber || 1) - 1)}
      />
    </label>
  </div>
</div>

<style>
  .viewport {
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  table {
    position: sticky;
    top: 0;
    border-spacing: 0;
    table-layout: fixed;
    font-size: 12.5px;
    font-variant-numeric: tabular-nums;
  }

  th,
  td {
    padding: 0 12px;
    text-align: left;
  }

  th {
    background: var(--sunken);
    font-weight: 600;
    line-height: 1.35;
  }

  th span {
    display: block;
  }

  td {
    border-top: 1px solid var(--line);
  }

  .rest {
    padding: 0;
  }

  thead .rest {
    border: 0;
    background: var(--sunken);
  }

  .number {
    text-align: right;
  }

  .kind,
  .line {
    color: var(--muted);
    font-size: 11.5px;
    font-weight: 400;
  }

  .line {
    position: sticky;
    left: 0;
    width: 76px;
    border-right: 1px solid var(--line);
    background: var(--sunken);
    text-align: right;
  }

  label {
    white-space: nowrap;
  }

  input {
    width: 96px;
    height: 26px;
    color: var(--text);
  }
</style>
