<script lang="ts">
	import BugsPage from '$lib/bugs/ui/BugsPage.svelte';
	import { Session, type Unsent } from '$lib/bugs/ui/session.svelte';
	import type { Snapshot } from '@sveltejs/kit';

	const session = new Session();

	export const snapshot: Snapshot<Unsent> = {
		capture: () => session.capture(),
		restore: (unsent) => session.restore(unsent)
	};
</script>

<BugsPage {session} />
