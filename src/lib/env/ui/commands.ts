import type { Command } from '../../ui/commands.svelte';
import { FORMATS, type FormatName } from '../export';
import { MODES } from '../types';
import type { Session, Tab } from './session.svelte';

const TABS: [Tab, title: string, key: string][] = [
	['variables', 'Show variables', 'v'],
	['path', 'Show PATH and find a program', 'p'],
	['messages', "Show the script's messages", 'm'],
	['dialects', 'Show .env dialects side by side', 'd'],
	['compare', 'Compare with another file', '='],
	['prompt', 'Run a command in this environment', '!']
];

function focus(label: string): void {
	document.querySelector<HTMLElement>(`[aria-label="${label}"]`)?.focus();
}

export function commandsOf(session: Session): Command[] {
	const { project, report, masking } = session;
	if (!project) return [];
	const { edits } = project;
	const hash = report?.hash ?? '';
	const trusted = session.trusted.includes(hash);
	const open = (dialog: Session['dialog']) => () => (session.dialog = dialog);
	const gap = report?.result?.gaps.find(({ question }) => question);
	return [
		{ title: 'Run', keys: ['g', 'M-RET'], run: () => session.run() },
		{ title: 'Trust the script', enabled: !!hash && !trusted, run: () => session.trust(report!) },
		{ title: 'Withdraw trust in the script', enabled: trusted, run: () => session.distrust(hash) },
		{ title: 'Choose a file', keys: ['f'], run: () => focus('File') },
		{ title: 'Go to the folder tree', keys: ['t'], run: () => focus('Folder tree') },
		{ title: 'Edit the script', keys: ['e'], enabled: !!edits.shown, run: () => focus('Script') },
		{ title: 'Save the script', keys: ['C-s'], enabled: !!edits.shown, run: () => session.save() },
		{
			title: 'Discard the edit',
			enabled: !!edits.draft,
			run: () => session.run(() => edits.discard(edits.draft!.path))
		},
		...TABS.map(([tab, title, key]) => ({ title, keys: [key], run: () => (session.tab = tab) })),
		{ title: `${masking.showAll ? 'Mask' : 'Show'} secrets`, run: () => masking.toggle() },
		{ title: 'Supply what is missing…', keys: ['a'], enabled: !!gap, run: open(gap) },
		{ title: 'Show supplied answers…', run: open('answers') },
		{ title: 'Import a real environment…', keys: ['i'], enabled: !!hash, run: open('import') },
		{ title: 'Settings…', keys: [','], run: open('settings') },
		{ title: 'Export…', keys: ['x'], run: open('export') },
		...Object.entries(FORMATS).map(([name, { title }]) => ({
			title: `Export as ${title}`,
			run: () => session.download(name as FormatName)
		})),
		...MODES.map((mode) => ({
			title: `Use mode ${mode}`,
			run: () => session.run(() => project.change({ mode }))
		}))
	];
}
