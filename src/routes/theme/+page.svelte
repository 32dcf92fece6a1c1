<script lang="ts">
	import ThemePage from '$lib/theme/ui/ThemePage.svelte';
</script>

<ThemePage />
