<script lang="ts">
	import ArchivePage from '$lib/archive/ui/ArchivePage.svelte';
</script>

<ArchivePage />
