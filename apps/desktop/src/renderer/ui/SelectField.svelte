<script lang="ts">
  import Field, { type FieldProps } from './Field.svelte';
  import type { Option } from './option.ts';

  interface Props extends FieldProps {
    value: string;
    options: readonly Option[];
    onchange: (value: string) => void;
  }

  const { value, options, onchange, ...field }: Props = $props();
  // A value from the problem file is shown even if the list does not offer it.
  const shown = $derived(options.some(([key]) => key === value) ? options : [...options, [value, value]]);
</script>

<Field {...field}>
  {#snippet children(control)}
    <select {...control} class="input" {value} onchange={(event) => onchange(event.currentTarget.value)}>
      {#each shown as [key, label] (key)}<option value={key}>{label}</option>{/each}
    </select>
  {/snippet}
</Field>
