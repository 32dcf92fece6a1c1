<script lang="ts">
	import { messageOf } from '../../files';
	import { useCommands } from '../../ui/commands.svelte';
	import { download } from '../../ui/download';
	import { PUBLIC_KEY } from '../names';
	import { session } from './session.svelte';

	let fileBox = $state<HTMLInputElement>();
	let passphrase = $state('');
	let fault = $state('');

	async function unlock(): Promise<void> {
		const file = fileBox?.files?.[0];
		try {
			if (!file) throw new Error('Choose the key file first.');
			await session.unlock(file, passphrase);
			[passphrase, fault] = ['', ''];
		} catch (error) {
			fault = messageOf(error);
		}
	}

	useCommands(() => [
		{ title: 'Choose signing key…', enabled: !session.key, run: () => fileBox?.click() },
		{ title: 'Forget signing key', enabled: !!session.key, run: () => session.forgetKey() }
	]);
</script>

{#if session.key}
	{@const { user, fingerprint, publicKey } = session.key}
	<span>
		Builds are signed by <strong>{user}</strong>, <span class="mono">{fingerprint}</span>.
	</span>
	<div class="row">
		<button onclick={() => download(PUBLIC_KEY, publicKey)}>Download public key</button>
		<button onclick={() => session.forgetKey()}>Forget key</button>
	</div>
{:else}
	<span>
		{session.checked?.signed ? 'This archive is signed, so changing it needs a key.' : 'Optional.'}
		Export yours with <code>gpg --armor --export-secret-keys KEYID &gt; key.asc</code>. It is never
		stored, and is gone when this tab closes or reloads.
	</span>
	<div class="row key">
		<label class="field">Secret key file <input type="file" bind:this={fileBox} /></label>
		<label class="field">
			Passphrase
			<input
				type="password"
				autocomplete="off"
				placeholder="If it has one"
				bind:value={passphrase}
				onkeydown={(event) => event.key === 'Enter' && unlock()}
			/>
		</label>
		<button onclick={unlock}>Use key</button>
	</div>
	{#if fault}<span class="notice bad" role="alert">{fault}</span>{/if}
{/if}
<span class="muted">
	Users must import the public key: until they do, Emacs lists no package of a signed archive. The
	site offers it as <code>{PUBLIC_KEY}</code>, for <code>M-x package-import-keyring</code>.
</span>

<style>
	.key {
		align-items: end;
	}
	input[type='file'] {
		width: 260px;
	}
	::file-selector-button {
		padding: 0 8px 0 0;
		border: 0;
		background: none;
		color: var(--accent);
		font: inherit;
	}
</style>
