<!-- The cells of one row. BugTable gives the columns their widths. -->
<script lang="ts">
	import { displayName } from '../bug';
	import type { Line, Marks } from '../table';
	import { formatDay } from './dates';

	interface Props {
		line: Line;
		marks?: Marks;
		marked: boolean;
	}

	let { line, marks, marked }: Props = $props();
	const { bug, state: bugState, news, usertags } = $derived(line.row);
</script>

<span class="flag" class:marked title={marked ? 'Marked' : undefined}>
	{marks?.starred ? '★' : marked ? '✓' : ''}
</span>
<span data-column="id" class="mono">{bug.id}</span>
<span data-column="state" data-bug-state={bugState}>{bugState}</span>
<span data-column="severity" data-severity={bug.severity}>{bug.severity}</span>
<span data-column="package" class="muted">{bug.packages.join(', ')}</span>
<span data-column="title" title={bug.subject}>
	{#if news}<span class="news">{news}</span>{/if}
	<bdi class="ellipsis" class:muted={!!bug.done}>{bug.subject}</bdi>
	{#if line.folded.length > 0}<span class="merged muted ellipsis">
			+ {line.folded.join(' ')}
		</span>{/if}
	<span class="tags">
		{#each [...bug.tags, ...usertags] as tag, i (i)}<span
				class="badge"
				class:good={tag === 'patch'}
			>
				{tag}
			</span>{/each}
		{#each marks?.tags ?? [] as tag (tag)}<span class="badge warn">{tag}</span>{/each}
	</span>
</span>
<bdi data-column="reporter" class="muted">{displayName(bug.submitter)}</bdi>
<span data-column="modified" class="muted">{formatDay(bug.modified * 1000)}</span>

<style>
	.flag {
		flex: 0 0 14px;
		border-radius: 3px;
		color: var(--amber);
		line-height: 16px;
		text-align: center;
	}
	.marked {
		background: var(--accent);
		color: var(--on-accent);
	}
	[data-column='title'],
	.tags {
		display: flex;
		align-items: center;
		gap: 5px;
	}
	/* Tags that do not fit wrap out of sight, so that the title gives way last. */
	.tags {
		flex: 1 1 0;
		flex-wrap: wrap;
		height: 17px;
		min-width: 0;
		overflow: hidden;
	}
	.tags::before {
		content: '';
		height: 17px;
	}
	@container (width < 480px) {
		.tags {
			display: none;
		}
	}
	.merged {
		flex: none;
		max-width: 40%;
		font-size: 11px;
	}
	.news {
		color: var(--accent);
		font-size: 11px;
		font-weight: 600;
	}
	[data-column='modified'] {
		font-size: 12px;
		font-variant-numeric: tabular-nums;
	}
</style>
