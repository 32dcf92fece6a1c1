<script lang="ts">
	import { messageOf } from '../../../files';
	import type { Report } from '../../inspector';
	import { which } from '../../search-path';
	import { Files } from '../../shell/files';
	import PlaceLink from '../PlaceLink.svelte';
	import { useSession } from '../session.svelte';
	import Value from '../Value.svelte';

	interface Props {
		report: Report;
	}

	let { report }: Props = $props();
	let typed = $state('');
	const session = useSession();
	const name = $derived(typed.trim());
	const hits = $derived(
		name ? which(new Files(session.project!.folder, session.query!), report.path, name) : undefined
	);
</script>

<div class="toolbar plain">
	<label class="grow mono">
		which <input
			class="grow"
			placeholder="NAME"
			spellcheck="false"
			autocapitalize="off"
			bind:value={typed}
		/>
	</label>
</div>
<div class="scroll" role="tabpanel" aria-label="PATH" tabindex="0">
	<div aria-live="polite">
		{#await hits then found}
			{#each found ?? [] as { path, link, after }, i (i)}
				<p class="note value">
					<span class="badge" class:good={i === 0}>{i === 0 ? 'first' : 'hidden'}</span>
					<code>{path}</code>{link ? `, a link to ${link}` : ''}{i === 0 && after.length > 0
						? `, unless it is in ${after.join(' or ')}`
						: ''}
				</p>
			{:else}
				{#if found}<p class="note">
						No directory of PATH inside the folder has {name}, unless as a link.
					</p>{/if}
			{/each}
		{:catch error}
			<p class="note">{messageOf(error, name)}</p>
		{/await}
	</div>
	{#if report.path.length === 0}
		<p class="note">There is no PATH.</p>
	{:else}
		<table>
			<thead><tr><th>#</th><th class="wide">Directory</th><th>From</th></tr></thead>
			<tbody>
				{#each report.path as { text, state, duplicateOf, addedAt }, i (i)}
					<tr>
						<td class="muted">{i + 1}</td>
						<td>
							<Value name="PATH" value={text} />
							{#if !text.startsWith('/')}<span class="badge warn">relative</span>{/if}
							{#if duplicateOf !== undefined}<span class="badge warn">
									duplicate of {duplicateOf + 1}
								</span>{/if}
							{#if state === 'missing'}<span class="badge bad">missing</span>{/if}
						</td>
						<td>
							{#if addedAt}<PlaceLink place={addedAt} />{:else if !report.imported}<span
									class="muted"
								>
									base
								</span>{/if}
						</td>
					</tr>
				{/each}
			</tbody>
		</table>
		<p class="note">
			Only directories inside the folder can be checked. In Emacs, <code>exec-path</code> is this
			list and then <code>exec-directory</code>.
		</p>
	{/if}
</div>

<style>
	.wide {
		width: 75%;
	}
	p code {
		color: var(--text);
	}
</style>
