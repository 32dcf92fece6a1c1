<script lang="ts">
	import { useCommands } from '../../ui/commands.svelte';
	import { download } from '../../ui/download';
	import { formatAge, plural } from '../../ui/format';
	import { fromBinary } from '../../files/bytes';
	import type { Series } from '../mail/series';
	import BugFacts from './BugFacts.svelte';
	import MessageView from './MessageView.svelte';
	import type { Opened } from './reading.svelte';
	import type { Session } from './session.svelte';

	/** A long thread is drawn this many messages at a time, so that the page keeps answering. */
	const BATCH = 40;

	let { session, opened }: { session: Session; opened: Opened } = $props();
	const { id, fileName, bug, thread, mbox } = $derived(opened);
	const identity = $derived(id ?? thread);
	const messages = $derived(thread?.messages ?? []);
	const allSeries = $derived(thread?.series ?? []);
	const stem = $derived(session.openId ? `bug-${session.openId}` : 'thread');
	const starred = $derived(!!id && !!session.notes.marks.get(id)?.starred);
	let chosen = $derived(allSeries.length - 1);
	let drawn = $state(BATCH);
	let scroller: HTMLElement;

	$effect(() => {
		void identity;
		drawn = BATCH;
		scroller.scrollTop = 0;
		if (!document.querySelector('dialog[open]')) scroller.focus();
	});
	$effect(() => {
		if (drawn >= messages.length) return;
		const timer = setTimeout(() => (drawn += BATCH));
		return () => clearTimeout(timer);
	});

	function describe({ version, count, total, message }: Series): string {
		const size = total > count ? `${count} of ${total} patches` : plural(count, 'patch', 'patches');
		return `${version > 1 ? `v${version}, ` : ''}${size}, message ${message + 1}`;
	}

	function step(direction: 1 | -1): void {
		const { top } = scroller.getBoundingClientRect();
		const beyond = [...scroller.querySelectorAll('article')].filter(
			(article) => direction * (article.getBoundingClientRect().top - top) > 2
		);
		beyond.at(direction > 0 ? 0 : -1)?.scrollIntoView();
	}

	const saveMbox = (): void => download(`${stem}.mbox`, fromBinary(mbox!));
	const saveSeries = (): void => download(`${stem}.patch`, fromBinary(allSeries[chosen].mbox));

	useCommands(() => [
		{ title: 'Close bug', keys: ['q'], run: () => session.close() },
		{ title: 'Next message', keys: ['N'], run: () => step(1) },
		{ title: 'Previous message', keys: ['P'], run: () => step(-1) },
		{ title: 'Download mbox', enabled: !!mbox, run: saveMbox },
		{ title: 'Download patches for git am', keys: ['a'], enabled: chosen >= 0, run: saveSeries }
	]);
</script>

<!-- A region that scrolls must take the focus, for the keyboard. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<section class="scroll" aria-label="Thread" tabindex="0" bind:this={scroller}>
	<div class="head stack">
		<div class="title">
			<h2 class="grow">
				<span class="muted">{id ? `#${id}` : fileName}</span>
				<bdi>{bug?.subject ?? messages[0]?.subject ?? ''}</bdi>
			</h2>
			<button
				class="quiet"
				aria-label="Close bug"
				title="Close (q)"
				onclick={() => session.close()}
			>
				<span class="cross">×</span>
			</button>
		</div>
		{#if bug}<BugFacts {session} {bug} />{/if}
		<div class="row">
			{#if session.openId}
				<button onclick={() => session.compose('reply')}>Reply…</button>
				<button onclick={() => session.compose('control')}>Control…</button>
			{/if}
			{#if id}
				<button
					aria-label="Star"
					aria-pressed={starred}
					onclick={() => session.notes.toggleStar([id])}
				>
					{starred ? '★' : '☆'}
				</button>
				<button onclick={() => (session.dialog = 'tag')}>Tag…</button>
			{/if}
			{#if id && mbox}<button onclick={saveMbox}>Download mbox</button>{/if}
			{#if chosen >= 0}
				<button title="One file for git am" onclick={saveSeries}>Download patches</button>
				{#if allSeries.length > 1 || allSeries[0].count < allSeries[0].total}
					<select aria-label="Patch series" bind:value={chosen}>
						{#each allSeries as series, i (i)}<option value={i}>{describe(series)}</option>{/each}
					</select>
				{/if}
			{/if}
		</div>
	</div>
	{#if opened.cached && opened.failed}
		<p class="notice">From the cache, fetched {formatAge(opened.cached)}.</p>
	{:else if opened.textOnly}
		<p class="notice">The tracker withheld the mbox, so this is the text without attachments.</p>
	{/if}
	{#key identity}
		{#each messages.slice(0, drawn) as message, i (i)}
			{@const fresh = i >= (opened.seen ?? Infinity)}
			<MessageView {session} {message} number={i + 1} topic={messages[0].subject} {fresh} />
		{:else}
			<p class="head muted">
				{opened.failed ? 'The messages did not load.' : 'Loading the messages…'}
			</p>
		{/each}
	{/key}
</section>

<style>
	section {
		outline: none;
		overflow-wrap: anywhere;
	}
	section:focus-visible .title {
		box-shadow:
			-11px 0 var(--bg),
			-14px 0 var(--accent);
	}
	.head {
		gap: 8px;
		margin: 0;
		padding: 10px 14px 12px;
	}
	.title {
		display: flex;
		align-items: start;
	}
	h2 {
		font-size: 16px;
		line-height: 1.35;
		padding-top: 3px;
	}
	.cross {
		font-size: 18px;
		line-height: 1;
	}
	h2 span {
		font-weight: 400;
	}
	@media (width >= 760px) {
		section > :global(*) {
			max-width: 980px;
			margin-inline: auto;
		}
	}
</style>
