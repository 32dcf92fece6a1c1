<script lang="ts">
	import BugsPage from '$lib/bugs/ui/BugsPage.svelte';
</script>

<BugsPage />
