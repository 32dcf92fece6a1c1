<script lang="ts">
	import Home from '$lib/home/ui/Home.svelte';
</script>

<Home />
