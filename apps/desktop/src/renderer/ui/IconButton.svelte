<script lang="ts">
  import type { Icon } from './icons.ts';

  interface Props {
    icon: Icon;
    label: string;
    disabled?: boolean;
    onclick: () => void;
  }

  const { icon: Symbol, label, disabled = false, onclick }: Props = $props();
</script>

<button class="button quiet icon" aria-label={label} title={label} {disabled} {onclick}><Symbol size={16} /></button>
