<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, hint, actions, children }: { title: string; hint: string; actions?: Snippet; children: Snippet } =
    $props();
</script>

<div class="screen stack">
  <header>
    <div class="words">
      <h1>{title}</h1>
      <p class="muted">{hint}</p>
    </div>
    {#if actions}<div class="row">{@render actions()}</div>{/if}
  </header>
  {@render children()}
</div>

<style>
  .screen {
    max-width: 1160px;
    margin: 0 auto;
    padding: 24px 28px 40px;
  }

  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 24px;
    margin-bottom: 2px;
  }

  .words {
    display: grid;
    flex: 1 1 280px;
    gap: 3px;
    overflow-wrap: anywhere;
  }
</style>
