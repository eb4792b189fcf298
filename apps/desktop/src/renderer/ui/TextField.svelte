<script lang="ts" module>
  import type { FieldProps } from './Field.svelte';

  export interface TextFieldProps extends FieldProps {
    placeholder?: string;
    unit?: string;
    mono?: boolean;
    suggestions?: readonly string[];
  }
</script>

<script lang="ts">
  import Field from './Field.svelte';

  interface Props extends TextFieldProps {
    value: string;
    oninput?: (text: string) => void;
    /** Called when the user leaves the field or presses Enter. */
    oncommit?: (text: string) => void;
  }

  const { value, placeholder, unit, mono = false, suggestions, oninput, oncommit, ...field }: Props = $props();
  const list = $props.id();

  // Half-typed text such as "0.0" stays on show for as long as the value is the one that it led to.
  let typed = $state<{ text: string; ledTo: string }>();

  function type(text: string) {
    oninput?.(text);
    typed = { text, ledTo: value };
  }

  function commit(text: string) {
    oncommit?.(text);
    typed = undefined;
  }
</script>

<Field {...field}>
  {#snippet children(control)}
    <div>
      <input
        {...control}
        class="input"
        class:mono
        style:padding-right={unit && `calc(${unit.length}ch + 18px)`}
        autocomplete="off"
        spellcheck="false"
        list={suggestions && list}
        {placeholder}
        value={typed?.ledTo === value ? typed.text : value}
        oninput={(event) => type(event.currentTarget.value)}
        onchange={(event) => commit(event.currentTarget.value)}
      />
      {#if unit}<span class="muted small">{unit}</span>{/if}
    </div>
  {/snippet}
</Field>
{#if suggestions}
  <datalist id={list}>
    {#each suggestions as suggestion (suggestion)}<option value={suggestion}></option>{/each}
  </datalist>
{/if}

<style>
  div {
    position: relative;
  }

  span {
    position: absolute;
    top: 7px;
    right: 9px;
    pointer-events: none;
  }
</style>
