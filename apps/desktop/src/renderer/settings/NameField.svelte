<script lang="ts">
  import type { FieldProps } from '../ui/Field.svelte';
  import TextField from '../ui/TextField.svelte';

  interface Props extends FieldProps {
    name: string;
    taken: readonly string[];
    /** Called once the field is left, as a half-typed name could collide with another. */
    onrename: (name: string) => void;
  }

  const { name, taken, onrename, ...field }: Props = $props();
  let error = $state<string>();

  const clashes = (next: string) => next !== name && taken.includes(next);

  function commit(text: string) {
    const next = text.trim();
    error = clashes(next) ? `“${next}” is taken, so the name stays.` : undefined;
    if (next && next !== name && !error) onrename(next);
  }
</script>

<TextField
  {...field}
  mono
  value={name}
  error={error ?? field.error}
  oninput={(text) => (error = clashes(text.trim()) ? 'This name is taken.' : undefined)}
  oncommit={commit}
/>
