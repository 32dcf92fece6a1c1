<script lang="ts">
	import Home from '$lib/ui/Home.svelte';
</script>

<Home />
