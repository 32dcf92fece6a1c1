<script lang="ts">
	import Paths from '$lib/paths/ui/Paths.svelte';
</script>

<Paths />
