<script lang="ts">
	import Shell from '$lib/ui/Shell.svelte';
	import type { LayoutProps } from './$types';

	let { children }: LayoutProps = $props();
</script>

<Shell {children} />
