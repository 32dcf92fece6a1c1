<script lang="ts">
	import { afterNavigate } from '$app/navigation';
	import { onMount } from 'svelte';
	import { MediaQuery } from 'svelte/reactivity';
	import { useCommands } from '../../ui/commands.svelte';
	import { formatCount } from '../../ui/format';
	import Split from '../../ui/Split.svelte';
	import ToolPage from '../../ui/ToolPage.svelte';
	import { EXAMPLE_PORT } from '../ports';
	import { formatQuery, linkOf } from '../query';
	import BugTable from './BugTable.svelte';
	import { pageCommands } from './commands';
	import Dialogs from './Dialogs.svelte';
	import QueryBar from './QueryBar.svelte';
	import type { Session } from './session.svelte';
	import ThreadView from './ThreadView.svelte';
	import './bugs.css';

	let { session }: { session: Session } = $props();
	const { activity, listing, reading, connection } = $derived(session);
	const phone = new MediaQuery('width < 760px');
	const listed = $derived(session.hasQuery || !!listing.shown);
	const threadOnly = $derived(!!reading.opened && (phone.current || !listed));

	useCommands(() => pageCommands(session));
	afterNavigate(() => {
		session.follow(new URLSearchParams(location.search)).catch((error) => activity.fail(error));
	});
	// So that tabs, bookmarks and the history tell one bug or query from another.
	$effect(() => {
		const { id, bug, fileName } = reading.opened ?? {};
		const topic = id ? `#${id} ${bug?.subject ?? ''}` : (fileName ?? formatQuery(session.query));
		document.title = `${topic && `${topic} · `}Bugs · Fringe`;
	});
	onMount(() => {
		reading.worker.warm();
		const unwatch = session.notes.watch();
		return () => {
			unwatch();
			activity.cancel();
			reading.close();
			reading.worker.stop();
		};
	});
</script>

{#snippet thread()}
	{#if reading.opened}<ThreadView {session} opened={reading.opened} />{/if}
{/snippet}

<div hidden={threadOnly && phone.current}><QueryBar {session} /></div>
<ToolPage
	tool="bugs"
	{activity}
	empty={!listed && !reading.opened}
	onopen={(entries) => session.openFiles(entries)}
	onexample={() =>
		session.go(linkOf(EXAMPLE_PORT.name, { newest: ['100'] }, phone.current ? undefined : 4240))}
>
	{#if threadOnly}
		{@render thread()}
	{:else}
		<Split share={46} second={reading.opened && thread}>
			{#snippet first()}<BugTable {session} />{/snippet}
		</Split>
	{/if}
	{#snippet welcome()}
		<span>
			Type a query above, such as <code>package:emacs tag:patch</code>, or a bug's number. Files can
			be an mbox or <code>.eml</code>. No tracker is contacted until you ask.
		</span>
		{#if connection.problem && connection.settings.value.route !== 'direct' && !activity.error}
			<p class="notice">{connection.problem} Saved bugs and mbox files still open.</p>
		{/if}
	{/snippet}
	{#snippet modeline()}
		{#if session.port === EXAMPLE_PORT}
			<span class="badge warn" title="Choose another port for real ones">Invented bugs</span>
		{/if}
		{#if listing.marked.size > 0}<span>{formatCount(listing.marked.size)} marked</span>{/if}
		{#if listing.shown && !threadOnly}
			<span class="muted">
				{formatCount(listing.narrowed.length)} of {formatCount(listing.rows.length)} shown
			</span>
		{/if}
	{/snippet}
</ToolPage>
<Dialogs {session} />
