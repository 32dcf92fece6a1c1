<!-- Writes a report, a reply or control commands. The draft is kept until it is discarded. -->
<script lang="ts">
	import { onMount, tick, untrack } from 'svelte';
	import { messageOf } from '../../files/errors';
	import Dialog from '../../ui/Dialog.svelte';
	import { copyText, download } from '../../ui/download';
	import { fromBinary } from '../../files/bytes';
	import {
		checkDraft,
		REPLY_KINDS,
		SAFE_MAILTO_LENGTH,
		toEml,
		toMail,
		toMailto,
		toText
	} from '../mail/compose';
	import type { Draft } from '../mail/compose';
	import { WORDS } from '../ports';
	import ControlFields from './ControlFields.svelte';
	import { draftRecords } from './records';
	import type { Session } from './session.svelte';

	interface Props {
		session: Session;
		start: Draft;
		onclose: () => void;
	}

	const SHOWN_PROBLEMS = 5;

	let { session, start, onclose }: Props = $props();
	const [fresh, port] = untrack(() => [start, session.port] as const);
	const { kind, bug } = fresh;
	const key = `${port.name}/${kind}/${bug}/${fresh.references.at(-1) ?? ''}`;
	const title = {
		report: 'Report a bug',
		reply: `Reply to bug ${bug}`,
		control: 'Control commands'
	}[kind];

	let draft = $state.raw(fresh);
	/** Comes back only on request, so that no command is sent twice by mistake. */
	let last = $state.raw<Draft>();
	let note = $state('');
	const mail = $derived(toMail(draft));
	const mailto = $derived(toMailto(mail));
	const problems = $derived(checkDraft(draft, port, (id) => session.known(id)));
	const blocked = $derived(problems.some(({ warning }) => !warning));

	onMount(async () => {
		const saved = await draftRecords.get(key);
		if (saved?.handedOver) last = saved;
		else if (saved && draft === fresh) [draft, note] = [saved, 'This is your earlier draft.'];
	});

	// Tabs that have this dialog open write one draft together.
	onMount(() =>
		draftRecords.watch(async () => {
			const before = draft;
			const saved = await draftRecords.get(key);
			if (saved && !saved.handedOver && draft === before) draft = saved;
		})
	);

	/** A reply has all but its text, so typing starts there. */
	function startAtEnd(box: HTMLTextAreaElement): void {
		if (kind !== 'reply') return;
		void tick().then(() => {
			box.focus();
			box.setSelectionRange(box.value.length, box.value.length);
			box.scrollTop = box.scrollHeight;
		});
	}

	function change(changes: Partial<Draft>): void {
		[draft, note] = [{ ...draft, ...changes }, ''];
		void draftRecords.update(key, (old) =>
			old && !old.handedOver ? { ...old, ...changes } : { ...draft, handedOver: false }
		);
	}

	const handOver = (): Promise<void> => draftRecords.set(key, { ...draft, handedOver: true });

	function save(): void {
		download(`${kind}.eml`, fromBinary(toEml(mail, session.me)));
		void handOver();
	}

	async function discard(): Promise<void> {
		await draftRecords.delete(key);
		onclose();
	}

	async function copy(): Promise<void> {
		note = await copyText(toText(mail))
			.then(handOver)
			.then(() => 'Copied.', messageOf);
	}
</script>

{#snippet field(label: string, name: 'package' | 'version' | 'tags' | 'subject' | 'cc' | 'domain')}
	<label class="field">
		{label}
		<input bind:value={() => draft[name], (value) => change({ [name]: value })} />
	</label>
{/snippet}

<Dialog {title} width={720} {onclose}>
	{#if kind === 'control'}
		<ControlFields
			{session}
			onadd={(lines) =>
				change({ body: `${[draft.body.trimEnd(), ...lines].join('\n').trimStart()}\n` })}
		/>
	{:else}
		<div class="fields">
			{#if kind === 'report'}
				{@render field('Package', 'package')}
				{@render field('Version', 'version')}
				<label class="field">
					Severity
					<select bind:value={() => draft.severity, (severity) => change({ severity })}>
						<option value="">default</option>
						{#each WORDS[port.flavour].severities as severity (severity)}<option>
								{severity}
							</option>{/each}
					</select>
				</label>
				{@render field('Tags', 'tags')}
			{:else}
				<label class="field">
					Effect
					<select bind:value={() => draft.suffix, (suffix) => change({ suffix })}>
						{#each Object.entries(REPLY_KINDS) as [value, effect] (value)}<option {value}>
								{effect}
							</option>{/each}
					</select>
				</label>
				{#if draft.suffix === '-done'}{@render field('Fixed in version', 'version')}{/if}
				{@render field('Cc', 'cc')}
			{/if}
		</div>
		{@render field('Subject', 'subject')}
	{/if}
	<label class="field">
		{kind === 'control' ? 'Commands' : 'Message'}
		<textarea
			rows={kind === 'control' ? 7 : 12}
			{@attach startAtEnd}
			spellcheck={kind !== 'control'}
			bind:value={() => draft.body, (body) => change({ body })}></textarea>
	</label>
	{#if port.flavour === 'other'}{@render field("The tracker's mail domain", 'domain')}{/if}
	{#each problems.slice(0, SHOWN_PROBLEMS) as { message, warning }, i (i)}
		{#if draft === fresh && !warning}
			{#if i === 0}<span class="muted">{message}</span>{/if}
		{:else}
			<p class="notice" class:bad={!warning} role={warning ? undefined : 'alert'}>{message}</p>
		{/if}
	{/each}
	{#if mailto.length > SAFE_MAILTO_LENGTH}
		<span class="muted">Some mail programs cut off a link this long. The .eml file is whole.</span>
	{/if}
	<details>
		<summary>The mail to {mail.to}</summary>
		<pre>{toText(mail)}</pre>
	</details>
	<div class="row">
		{#if blocked}
			<button class="primary" disabled>Open in mail program</button>
		{:else}
			<a class="primary" href={mailto} onclick={handOver}>Open in mail program</a>
		{/if}
		<button disabled={blocked} onclick={save}> Download .eml </button>
		<button disabled={blocked} onclick={copy}>Copy text</button>
		<span class="grow muted" aria-live="polite">{note}</span>
		{#if last && draft === fresh}
			<button onclick={() => change(last!)}>Restore the last mail</button>
		{:else}
			<button onclick={discard}>Discard draft</button>
		{/if}
	</div>
</Dialog>

<style>
	.fields {
		display: grid;
		grid-template-columns: repeat(auto-fit, minmax(140px, 1fr));
		gap: 10px;
	}
	textarea {
		resize: vertical;
	}
	pre {
		margin: 6px 0 0;
		white-space: pre-wrap;
		overflow-wrap: anywhere;
	}
	a {
		padding: 4px 11px;
		border-radius: var(--radius);
		text-decoration: none;
	}
</style>
