<script lang="ts">
	import { untrack } from 'svelte';
	import { messageOf } from '../../files/errors';
	import Dialog from '../../ui/Dialog.svelte';
	import { bareAddress } from '../bug';
	import { MAX_TIMEOUT_S } from '../limits';
	import { isAddress } from '../mail/headers';
	import { folderUrl, formatPort, parsePort } from '../ports';
	import { forgetCache } from './cache';
	import type { Preferences } from './records';
	import type { Session } from './session.svelte';

	const ROUTES = {
		site: "This site's relay",
		relay: 'Another relay',
		direct: 'Direct, for trackers that send CORS headers'
	};

	let { session, onclose }: { session: Session; onclose: () => void } = $props();
	const before = untrack(() => session.connection.settings.value);
	const form = $state({ ...before, trackers: before.trackers.join('\n') });
	let error = $state('');
	let forgotten = $state(false);

	function checked(): Preferences {
		const me = form.me.trim();
		if (me && !isAddress(bareAddress(me))) throw new Error(`"${me}" is no mail address.`);
		const relay =
			form.route === 'relay' ? folderUrl(form.relay.trim(), 'The relay URL') : form.relay;
		const rows = form.trackers.split('\n').filter((row) => row.trim());
		return { ...form, me, relay, trackers: rows.map(parsePort).map(formatPort) };
	}

	async function onsubmit(event: Event): Promise<void> {
		event.preventDefault();
		try {
			// Only what changed here, as another tab may have changed the rest.
			const changes = Object.entries(checked()).filter(
				([name, value]) => String(value) !== String(before[name as keyof Preferences])
			);
			await session.connection.settings.change(Object.fromEntries(changes));
			void session.connection.prepare(true);
			onclose();
		} catch (cause) {
			error = messageOf(cause);
		}
	}

	async function forget(): Promise<void> {
		await forgetCache();
		await session.notes.load();
		forgotten = true;
	}
</script>

<Dialog title="Settings" {onclose}>
	<form class="stack" {onsubmit}>
		<label class="field">
			Your mail address
			<input
				bind:value={form.me}
				placeholder="What “me” stands for in a query"
				autocapitalize="off"
			/>
		</label>
		<div class="field" role="radiogroup" aria-label="Route to the trackers">
			Route to the trackers
			{#each Object.entries(ROUTES) as [value, title] (value)}
				<label><input type="radio" name="route" {value} bind:group={form.route} />{title}</label>
			{/each}
		</div>
		<label class="field">
			Relay URL
			<input
				bind:value={form.relay}
				placeholder="https://relay.example.org/"
				autocapitalize="off"
				oninput={() => (form.route = 'relay')}
			/>
		</label>
		<label class="field">
			More trackers, reached directly
			<textarea rows="2" bind:value={form.trackers} placeholder="own=https://bugs.example.org/cgi/"
			></textarea>
		</label>
		<label>
			Time-out in seconds
			<input type="number" required min="1" max={MAX_TIMEOUT_S} bind:value={form.timeout} />
		</label>
		{#if error}<p class="notice bad" role="alert">{error}</p>{/if}
		<div class="row">
			<button class="primary">Save</button>
			<span class="grow"></span>
			<button type="button" disabled={forgotten} onclick={forget}>
				{forgotten ? 'The cache is empty' : 'Forget cached bugs'}
			</button>
		</div>
	</form>
</Dialog>
