<!-- Packages in columns, each left of what it requires. -->
<script lang="ts">
	import { layOut } from '../graph';
	import type { PackageReport } from '../report';
	import { session } from './session.svelte';

	interface Props {
		packages: PackageReport[];
		/** Shows only this package, all that it needs, and those that need it directly. */
		around?: string;
		onchoose?: (name: string) => void;
	}

	const [WIDTH, HEIGHT, COLUMN, ROW] = [164, 24, 224, 32];

	let { packages, around, onchoose = (name) => session.show(name) }: Props = $props();
	let pointed = $state<string>();
	const arrow = $props.id();
	const byName = $derived(new Map(packages.map((item) => [item.name, item])));

	// Nearly everything needs Emacs, so the whole graph would be a fan around it.
	const requiresOf = (name: string) =>
		byName.get(name)?.requires.filter((need) => around === name || need.name !== 'emacs') ?? [];

	const edges = $derived.by(() => {
		const from = (name: string) => requiresOf(name).map((need) => ({ from: name, ...need }));
		const all = [...byName.keys()].flatMap(from);
		if (around === undefined) return all;
		const reached = new Set([around]);
		for (const name of reached) for (const need of requiresOf(name)) reached.add(need.name);
		return all.filter((edge) => reached.has(edge.from) || edge.name === around);
	});
	const cells = $derived.by(() => {
		const needs = new Map<string, string[]>();
		for (const { from, name } of edges) needs.set(from, [...(needs.get(from) ?? []), name]);
		return layOut([...needs.keys()], (name) => needs.get(name) ?? []);
	});
	const unmet = $derived(new Set(edges.filter((e) => e.provider === 'unmet').map((e) => e.name)));
	const extent = (side: 'column' | 'row'): number =>
		[...cells.values()].reduce((most, cell) => Math.max(most, cell[side]), 0);
	const width = $derived(extent('column') * COLUMN + WIDTH + 40);
	const height = $derived(extent('row') * ROW + HEIGHT + 4);

	function curve(from: string, to: string): string {
		const [a, b] = [cells.get(from)!, cells.get(to)!];
		const [x1, y1, y2] = [a.column * COLUMN + WIDTH, a.row * ROW + 12, b.row * ROW + 12];
		// A cycle's members share a column, so its arrows loop out to the right.
		if (b.column <= a.column)
			return `M${x1} ${y1 + 4}C${x1 + 40} ${y1 + 4} ${x1 + 40} ${y2 - 4} ${x1} ${y2 - 4}`;
		const x2 = b.column * COLUMN;
		return `M${x1} ${y1}C${x1 + 36} ${y1} ${x2 - 40} ${y2} ${x2} ${y2}`;
	}

	function noteOn(name: string): string {
		const own = byName.get(name);
		if (own) return own.status === 'failed' ? 'failed' : (own.version ?? 'withheld');
		const { provider, version } = edges.find((edge) => edge.name === name)!;
		if (name === 'emacs') return `≥ ${version}`;
		return unmet.has(name) ? 'unmet' : provider === 'emacs' ? 'in Emacs' : 'published';
	}

	function describe(name: string): string {
		const needs = requiresOf(name).map((need) => `${need.name} ≥ ${need.version}`);
		return needs.length > 0 ? `${name} requires ${needs.join(', ')}` : name;
	}
</script>

{#if edges.length === 0}
	<span class="muted">{around ? 'None.' : 'No package here requires another.'}</span>
{:else}
	{#if !around}
		<p class="muted">
			Each package stands left of what it requires. A red line is an unmet dependency.
		</p>
	{/if}
	<div class="frame" class:own={around} role="group" aria-label="Dependency graph">
		<svg {width} {height} aria-hidden="true">
			<marker id={arrow} refX="6" refY="3" markerWidth="6" markerHeight="6" orient="auto">
				<polygon points="0 0 6 3 0 6" />
			</marker>
			{#each edges as edge (edge)}
				<path
					d={curve(edge.from, edge.name)}
					marker-end="url(#{arrow})"
					class:unmet={edge.provider === 'unmet'}
					class:faint={pointed && pointed !== edge.from && pointed !== edge.name}
				/>
			{/each}
		</svg>
		{#each cells as [name, { column, row }] (name)}
			{@const known = byName.has(name)}
			{@const note = noteOn(name)}
			<button
				class:outside={!known}
				class:bad={note === 'failed' || note === 'unmet'}
				aria-current={name === around}
				aria-disabled={!known}
				title={describe(name)}
				style="left: {column * COLUMN}px; top: {row * ROW}px; width: {WIDTH}px; height: {HEIGHT}px"
				onclick={() => known && onchoose(name)}
				onpointerenter={() => (pointed = name)}
				onpointerleave={() => (pointed = undefined)}
				onfocus={() => (pointed = name)}
				onblur={() => (pointed = undefined)}
			>
				<span class="ellipsis grow">{name}</span>
				<small>{note}</small>
			</button>
		{/each}
	</div>
{/if}

<style>
	p {
		margin: 0 0 12px;
	}
	.frame {
		position: relative;
	}
	.own {
		overflow-x: auto;
	}
	svg {
		display: block;
	}
	path {
		fill: none;
		stroke: var(--muted);
	}
	polygon {
		fill: var(--muted);
	}
	.unmet {
		stroke: var(--red);
	}
	.faint {
		opacity: 0.15;
	}
	button {
		position: absolute;
		display: flex;
		align-items: center;
		gap: 6px;
		min-height: 0;
		padding: 0 8px;
		text-align: left;
	}
	small {
		max-width: 45%;
		overflow: hidden;
		color: var(--muted);
	}
	.outside {
		border-style: dashed;
		cursor: default;
	}
	[aria-current='true'] {
		border-color: var(--accent);
		background: var(--selected);
	}
	.bad {
		border-color: var(--red);
	}
	.bad small {
		color: var(--red);
	}
</style>
