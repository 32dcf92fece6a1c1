import { onMount } from 'svelte';
import { isTyping, keyName } from './keys';

export interface Command {
	/** As the palette lists it: "Go to line". */
	title: string;
	/**
	 * Keys in Emacs notation: `C-s`, `M-g`, `n`, or a sequence such as `M-s o`. Keys without
	 * `C-` or `M-` do nothing while the user types in a field.
	 */
	keys?: string[];
	/** False greys the command out and frees its keys. */
	enabled?: boolean;
	run(): unknown;
}

let sources = $state.raw<(() => Command[])[]>([]);
let prefix = '';
let onerror: (error: unknown) => void = console.error;

/** Offers commands, by key and in the palette, while the calling component is mounted. */
export function useCommands(source: () => Command[]): void {
	onMount(() => {
		sources = [...sources, source];
		return () => (sources = sources.filter((other) => other !== source));
	});
}

/** Sets who shows what a command throws. */
export function onCommandError(show: (error: unknown) => void): void {
	onerror = show;
}

export function allCommands(): Command[] {
	return sources.flatMap((source) => source());
}

export async function runCommand(command: Command): Promise<void> {
	try {
		await command.run();
	} catch (error) {
		onerror(error);
	}
}

/** Runs the command for a key press that no control has handled. */
export function dispatchKey(event: KeyboardEvent): void {
	const key = keyName(event);
	if (!key || event.defaultPrevented || event.isComposing) return;
	if (document.querySelector('dialog[open]')) return;
	const typed = prefix + key;
	const plain = !prefix && !/^([CM]-.|(S-)?F\d|ESC)/.test(key);
	prefix = '';
	if (plain && isTyping(event)) return;
	if (/^(RET|SPC)$/.test(key) && (event.target as Element).closest('button, a, input, summary')) {
		return;
	}
	const commands = allCommands().filter((command) => command.enabled !== false);
	const command = commands.find(({ keys }) => keys?.includes(typed));
	if (command) void runCommand(command);
	else if (commands.some(({ keys }) => keys?.some((k) => k.startsWith(`${typed} `)))) {
		prefix = `${typed} `;
	} else return;
	event.preventDefault();
}
