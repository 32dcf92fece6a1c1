<script lang="ts">
	import Viewer from '$lib/view/ui/Viewer.svelte';
</script>

<Viewer />
