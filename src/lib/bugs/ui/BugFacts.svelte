<script lang="ts">
	import { formatAge } from '../../ui/format';
	import { stateOf, type Bug } from '../bug';
	import { linkOf } from '../query';
	import { formatDay } from './dates';
	import Linked from './Linked.svelte';
	import type { Session } from './session.svelte';

	let { session, bug }: { session: Session; bug: Bug } = $props();

	const facts = $derived({
		Reported: [formatDay(bug.created * 1000), bug.submitter].filter(Boolean).join(' by '),
		Changed: bug.modified ? formatAge(bug.modified * 1000) : '',
		Owner: bug.owner,
		'Closed by': bug.done,
		Forwarded: bug.forwarded,
		Source: bug.source,
		Affects: bug.affects.join(', '),
		'Found in': bug.found.join(', '),
		'Fixed in': bug.fixed.join(', '),
		Summary: bug.summary,
		Outlook: bug.outlook
	});
	const relations = $derived({
		'Merged with': bug.merged,
		'Blocked by': bug.blockedBy,
		Blocks: bug.blocks
	});
</script>

<div class="row">
	<b data-bug-state={stateOf(bug)}>{stateOf(bug)}</b>
	<span data-severity={bug.severity}>{bug.severity}</span>
	{#each bug.packages as name, i (i)}
		<a href={linkOf(session.port.name, { package: [name] })} data-sveltekit-keepfocus>{name}</a>
	{/each}
	{#each bug.tags as tag, i (i)}<span class="badge" class:good={tag === 'patch'}>{tag}</span>{/each}
	{#each session.notes.marks.get(bug.id)?.tags ?? [] as tag (tag)}<span class="badge warn">
			{tag}
		</span>{/each}
</div>
<dl>
	{#each Object.entries(facts).filter(([, text]) => text) as [name, text] (name)}
		<dt class="muted">{name}</dt>
		<dd><Linked {session} {text} /></dd>
	{/each}
	{#each Object.entries(relations).filter(([, ids]) => ids.length > 0) as [name, ids] (name)}
		<dt class="muted">{name}</dt>
		<dd class="row">
			{#each ids as id, i (i)}<a href={session.linkTo(id)} data-sveltekit-keepfocus>#{id}</a>{/each}
		</dd>
	{/each}
</dl>

<style>
	.row {
		gap: 2px 8px;
	}
	b {
		font-weight: 600;
	}
	dl {
		display: grid;
		grid-template-columns: max-content minmax(0, 1fr);
		gap: 0 12px;
		margin: 0;
	}
	dd {
		margin: 0;
	}
</style>
