<script lang="ts" generics="Value extends string">
  import type { Icon } from './icons.ts';

  interface Props {
    label: string;
    value: Value;
    /** With an icon, the label is only spoken. */
    options: readonly { value: Value; label: string; icon?: Icon }[];
    onchange: (value: Value) => void;
  }

  const { label, value, options, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as option (option.value)}
    <label title={option.icon && option.label}>
      <input type="radio" {name} checked={option.value === value} onchange={() => onchange(option.value)} />
      {#if option.icon}<option.icon size={15} />{/if}
      <span class:unseen={option.icon}>{option.label}</span>
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex: none;
    width: fit-content;
    padding: 2px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--rail);
  }

  label {
    position: relative;
    display: flex;
    align-items: center;
    height: 26px;
    padding: 0 11px;
    border-radius: var(--radius);
    color: var(--muted);
    font-size: 13px;
    font-weight: 530;
    white-space: nowrap;
  }

  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    opacity: 0;
    cursor: pointer;
  }

  label:has(:checked) {
    background: light-dark(#fff, #262c38);
    box-shadow: 0 1px 2px #00000026;
    color: var(--text);
  }

  label:has(:focus-visible) {
    outline: 2px solid var(--accent);
  }
</style>
