<script lang="ts">
	import { download } from '../../ui/download';
	import { formatBytes } from '../../ui/format';
	import { HAS_PATCH } from '../mail/blocks';
	import type { Message } from '../mail/message';
	import { formatMinute } from './dates';
	import MailText from './MailText.svelte';
	import type { Session } from './session.svelte';

	interface Props {
		session: Session;
		message: Message;
		number: number;
		/** The subject of the thread, which a reply need not repeat. */
		topic: string;
		/** It came after the user last read this thread. */
		fresh: boolean;
	}

	let { session, message, number, topic, fresh }: Props = $props();
	const { from, subject, receivedAt } = $derived(message);
	let headers = $state(false);
	/** The attachments that the user has opened or closed. */
	let toggled = $state<Record<number, boolean>>({});

	const bare = (text: string): string => text.replace(/^(\s*(re:|bug ?#\d+:))*\s*/i, '');
</script>

<article aria-label="Message {number}">
	<header>
		<div class="who grow">
			<h3><bdi>{from.name || from.address || 'Unknown sender'}</bdi></h3>
			{#if from.name}<span class="address muted ellipsis">{from.address}</span>{/if}
			{#if fresh}<span class="badge warn">new</span>{/if}
			{#if receivedAt === 'control'}<span class="badge">control</span>{/if}
			{#if /-(done|close)$/.test(receivedAt)}<span class="badge good">closes</span>{/if}
			<span class="muted time">{formatMinute(message.time)}</span>
		</div>
		<button
			class="quiet muted"
			aria-label="Headers of message {number}"
			aria-pressed={headers}
			onclick={() => (headers = !headers)}
		>
			Headers
		</button>
		{#if session.openId}
			<button
				class="quiet muted"
				aria-label="Reply to message {number}"
				onclick={() => session.compose('reply', message)}
			>
				Reply
			</button>
		{/if}
	</header>
	<div class="body stack">
		{#if headers}<pre class="muted">{message.headers}</pre>{/if}
		{#if bare(subject) !== bare(topic)}<bdi class="subject">{subject}</bdi>{/if}
		{#if message.problem}<p class="notice">{message.problem}</p>{/if}
		{#each message.parts as { name, text, bytes, type }, i (i)}
			{#if name}
				{@const open = toggled[i] ?? HAS_PATCH.test(text ?? '')}
				<div class="attachment">
					<div class="row">
						<span class="grow">
							<bdi class="mono">{name}</bdi> <span class="muted">{formatBytes(bytes.length)}</span>
						</span>
						{#if text !== undefined}
							<button class="quiet" aria-expanded={open} onclick={() => (toggled[i] = !open)}>
								{open ? 'Hide' : 'Show'}
							</button>
						{/if}
						<button
							class="quiet"
							aria-label="Download {name}"
							onclick={() => download(name, bytes)}
						>
							Download
						</button>
					</div>
					{#if open && text}<div class="content"><MailText {session} {text} verbatim /></div>{/if}
				</div>
			{:else if text}
				<MailText {session} {text} brief={receivedAt === 'control'} />
				{#if type === 'text/html'}<small class="muted">HTML mail, shown as text</small>{/if}
			{/if}
		{/each}
	</div>
</article>

<style>
	header {
		--control: 24px;
		display: flex;
		align-items: center;
		padding: 3px 8px 3px 14px;
		border-top: 1px solid var(--line);
		background: var(--panel);
	}
	.who {
		display: flex;
		flex-wrap: wrap;
		align-items: baseline;
		gap: 0 8px;
	}
	.address {
		flex: 1 1 0;
		max-width: max-content;
	}
	.address,
	.time,
	button {
		font-size: 12px;
	}
	.time {
		margin: 0 6px 0 auto;
	}
	.body {
		gap: 8px;
		padding: 10px 14px 16px;
	}
	.subject {
		font-weight: 500;
	}
	pre {
		margin: 0;
		white-space: pre-wrap;
	}
	.attachment {
		border: 1px solid var(--line);
		border-radius: var(--radius);
	}
	.attachment .row {
		gap: 0;
		padding: 2px 2px 2px 8px;
	}
	.content {
		padding: 6px 8px;
		border-top: 1px solid var(--line);
	}
	@media (width < 560px) {
		.address {
			display: none;
		}
		.time {
			flex-basis: 100%;
		}
	}
</style>
