// The viewer's commands for the palette, with vlf's keys where it has them.
import type { Command } from '$lib/ui/commands.svelte';
import { formatBytes } from '$lib/ui/format';
import { pickFiles } from '$lib/ui/pick';
import { goTo, goToMark } from './moving';
import { loadResults, occur, openHit, saveResults, showResults } from './occur/actions';
import { preferences } from './records';
import { replaceAll, replaceOne } from './replacing';
import { find } from './searching';
import type { Tab } from './tab.svelte';
import { viewer } from './viewer.svelte';

export type DialogName = 'batches' | 'highlights' | 'marks' | 'compare' | 'url';

const { activity } = viewer;

export function toggleEditing(tab: Tab): void {
	tab.editing = !tab.editing;
	tab.pane.screen?.focus();
}

export function toggleFollow({ file, pane }: Tab): void {
	file.follow(!file.following);
	if (file.following) void pane.jump(file.size, 'end');
}

export const toggleWrap = (): Promise<void> =>
	preferences.change({ wrap: !preferences.value.wrap });

function moving(tab: Tab): Command[] {
	const go = (place: string) => (): Promise<void> => goTo(tab, activity, place);
	const resize = (factor: number) => async (): Promise<void> => {
		await tab.setBatchSize(tab.batchSize * factor);
		activity.status = `Batches of ${formatBytes(tab.batchSize)}`;
	};
	const pace = (factor: number) => (): Promise<void> => {
		const pace = Math.max(0.25, Math.min(1000, preferences.value.pace * factor));
		activity.status = `${Number(pace.toFixed(2))} lines a second`;
		return preferences.change({ pace });
	};
	const enabled = tab.marks.list.length > 0;
	return [
		{ title: 'Go to the start', keys: ['[', 'M-<'], run: go('start') },
		{ title: 'Go to the end', keys: [']', 'M->'], run: go('end') },
		{ title: 'Next batch', keys: ['n'], run: go('#+1') },
		{ title: 'Previous batch', keys: ['p'], run: go('#-1') },
		{ title: 'Double the batch size', keys: ['+'], run: resize(2) },
		{ title: 'Halve the batch size', keys: ['-'], run: resize(0.5) },
		{ title: 'Next mark', keys: ['.'], enabled, run: () => goToMark(tab, 1) },
		{ title: 'Previous mark', keys: [','], enabled, run: () => goToMark(tab, -1) },
		{
			title: 'Scroll automatically, or stop',
			keys: ['a'],
			run: () => (tab.rolling = !tab.rolling)
		},
		{ title: 'Scroll faster', keys: ['>'], enabled: tab.rolling, run: pace(2) },
		{ title: 'Scroll slower', keys: ['<'], enabled: tab.rolling, run: pace(0.5) }
	];
}

function searching(tab: Tab): Command[] {
	const { results } = tab;
	const hit = (title: string, key: string, step: number, aside = false): Command => {
		const index = Math.max(0, (results?.selected ?? 0) + step);
		const enabled = index < (results?.count ?? 0);
		return { title, keys: [key], enabled, run: () => openHit(tab, activity, index, aside) };
	};
	const load = async (): Promise<void> => {
		for (const entry of await pickFiles(false)) await loadResults(tab, activity, entry);
	};
	return [
		{ title: 'Search forward', keys: ['s', 'F3'], run: () => find(tab, activity, 1) },
		{ title: 'Search backward', keys: ['r', 'S-F3'], run: () => find(tab, activity, -1) },
		{
			title: 'Occur: list all matching lines',
			keys: ['o', 'M-o'],
			run: () => occur(tab, activity)
		},
		hit('Next result', 'M-n', 1),
		hit('Previous result', 'M-p', -1),
		hit('Open the result in a second view', 'O', 0, true),
		{ title: 'Save results', enabled: !!results, run: () => saveResults(tab, activity) },
		{ title: 'Load results…', run: load },
		{
			title: 'Close results',
			keys: ['q'],
			enabled: !!results,
			run: () => showResults(tab, undefined)
		},
		{
			title: 'Replace this match and find the next',
			keys: ['y'],
			run: () => replaceOne(tab, activity)
		},
		{ title: 'Replace all', run: () => replaceAll(tab, activity) }
	];
}

/** What needs the text pane on screen. */
export const textCommands = (tab: Tab): Command[] => [
	...moving(tab),
	...searching(tab),
	{ title: 'Edit, or stop editing', keys: ['e', 'M-e'], run: () => toggleEditing(tab) },
	{ title: 'Wrap lines, or stop', keys: ['w'], run: toggleWrap },
	{
		title: 'Open or close a second view',
		keys: ['2'],
		run: () => (tab.second ? tab.unsplit() : tab.split())
	}
];

export function fileCommands(tab: Tab, show: (dialog: DialogName) => void): Command[] {
	const { file } = tab;
	const several = viewer.tabs.length > 1;
	// In a field, these keys undo its own typing.
	const undoKeys = (...keys: string[]): string[] =>
		document.activeElement?.matches('input') ? [] : keys;
	return [
		{ title: 'Undo', keys: undoKeys('C-z', 'C-/'), enabled: file.canUndo, run: () => file.undo() },
		{ title: 'Redo', keys: undoKeys('C-Z', 'C-y'), enabled: file.canRedo, run: () => file.redo() },
		{ title: 'Show as hex, or as text', keys: ['h', 'M-h'], run: () => (tab.hex = !tab.hex) },
		{ title: 'Follow the file, or stop', keys: ['f'], run: () => toggleFollow(tab) },
		{ title: 'Compare with another file…', keys: ['='], run: () => show('compare') },
		{ title: 'Batch size and tuning…', keys: ['b'], run: () => show('batches') },
		{ title: 'Highlights…', keys: ['H'], run: () => show('highlights') },
		{ title: 'List marks…', keys: ['M'], run: () => show('marks') },
		{ title: 'Next file', keys: ['}'], enabled: several, run: () => viewer.turn(1) },
		{ title: 'Previous file', keys: ['{'], enabled: several, run: () => viewer.turn(-1) },
		{ title: 'Close file', keys: ['k'], run: () => viewer.close(tab) }
	];
}
