<script lang="ts">
	import StoredData from '$lib/home/ui/StoredData.svelte';
</script>

<StoredData />
