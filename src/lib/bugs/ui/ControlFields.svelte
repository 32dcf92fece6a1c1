<!-- Builds one command for any number of bugs. -->
<script lang="ts">
	import { untrack } from 'svelte';
	import { COMMANDS, commandsOf, writeCommands } from '../mail/control';
	import { WORDS } from '../ports';
	import type { Session } from './session.svelte';

	let { session, onadd }: { session: Session; onadd: (lines: string[]) => void } = $props();
	const id = $props.id();
	let bugs = $state(untrack(() => session.targets.join(' ')));
	let command = $state('tags');
	let argument = $state('');
	const ids = $derived(bugs.match(/\d+/g)?.map(Number) ?? []);
	const { severities, tags } = $derived(WORDS[session.port.flavour]);
	const suggestions = $derived({ severity: severities, tags, owner: ['!'] }[command] ?? []);

	function onsubmit(event: Event): void {
		event.preventDefault();
		const archived = ids.filter((id) => session.known(id)?.archived);
		onadd(writeCommands(command, argument, ids, archived));
		argument = '';
	}
</script>

<form class="row" {onsubmit}>
	<label class="field">
		Command
		<select bind:value={command}>
			{#each commandsOf(session.port) as name (name)}<option>{name}</option>{/each}
		</select>
	</label>
	<label class="field wide">
		Argument
		<input
			bind:value={argument}
			list={id}
			placeholder={COMMANDS[command][0]}
			autocapitalize="off"
		/>
	</label>
	<datalist {id}>
		{#each suggestions as value (value)}<option {value}></option>{/each}
	</datalist>
	<label class="field wide">For bugs<input bind:value={bugs} /></label>
	<button disabled={ids.length === 0}>Add</button>
</form>

<style>
	form {
		align-items: end;
	}
	.wide {
		flex: 1 1 140px;
	}
</style>
