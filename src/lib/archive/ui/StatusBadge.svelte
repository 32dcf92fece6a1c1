<script lang="ts">
	import { STATUSES, type Status } from '../status';

	const TONES: Partial<Record<Status, string>> = {
		new: 'good',
		updated: 'good',
		unbumped: 'warn',
		failed: 'bad'
	};

	let { status }: { status: Status } = $props();
</script>

<span class={['badge', TONES[status]]}>{STATUSES[status]}</span>
