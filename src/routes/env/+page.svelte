<script lang="ts">
	import EnvPage from '$lib/env/ui/EnvPage.svelte';
</script>

<EnvPage />
