import type { Command } from '../../ui/commands.svelte';
import { download } from '../../ui/download';
import { presets } from '../complete';
import { toCsv } from '../csv';
import type { Column } from '../table';
import type { Session } from './session.svelte';

export const COLUMNS: Record<Column, string> = {
	id: 'Bug',
	state: 'State',
	severity: 'Severity',
	package: 'Package',
	title: 'Title',
	reporter: 'Submitter',
	modified: 'Changed'
};

/** Exports what the narrowing leaves, merged bugs included. */
export function exportCsv({ listing, notes }: Session): void {
	download('bugs.csv', toCsv(listing.narrowed, notes.marks));
}

function offered(enabled: boolean, commands: Command[]): Command[] {
	return commands.map((command) => ({ enabled, ...command }));
}

export function pageCommands(session: Session): Command[] {
	const { listing, notes, reading, connection, targets } = session;
	const bug = reading.opened?.bug ?? listing.current;
	const related = (title: string, key: string, ids: number[] = []): Command => ({
		title,
		keys: [key],
		enabled: ids.length > 0,
		run: () => session.run({ bugs: ids.map(String) })
	});
	return [
		{ title: 'Go to bug…', keys: ['M-g', 'j'], run: () => (session.dialog = 'go') },
		{ title: 'Report a bug…', keys: ['R'], run: () => session.compose('report') },
		{ title: 'Send control commands…', keys: ['C'], run: () => session.compose('control') },
		{ title: 'Settings…', run: () => (session.dialog = 'settings') },
		{ title: 'Save query…', enabled: session.hasQuery, run: () => (session.dialog = 'save') },
		{
			title: 'Refresh',
			keys: ['g'],
			enabled: session.hasQuery || !!reading.opened?.id,
			run: () => session.refresh()
		},
		...offered(targets.length > 0, [
			{ title: 'Star or unstar', keys: ['*'], run: () => notes.toggleStar(targets) },
			{ title: 'Tag locally…', keys: ['t'], run: () => (session.dialog = 'tag') },
			{ title: 'Reply…', keys: ['r'], run: () => session.compose('reply') }
		]),
		related('Show the bugs that block this one', 'b', bug?.blockedBy),
		related('Show the bugs that this one blocks', 'B', bug?.blocks),
		...presets(session.port, session.query).map(([name, query]) => ({
			title: `Query: ${name}`,
			run: () => session.run(query)
		})),
		...notes.queries.map(([name, { link }]) => ({
			title: `Saved query: ${name}`,
			run: () => session.go(link)
		})),
		...connection.ports.map(({ name }) => ({
			title: `Use port ${name}`,
			run: () => session.choosePort(name)
		}))
	];
}

export function tableCommands(session: Session): Command[] {
	const { listing, reading } = session;
	const { settings } = session.connection;
	const { view, current } = listing;
	const columns = Object.keys(COLUMNS) as Column[];
	const move = async (step: number): Promise<void> => {
		listing.index += step;
		if (reading.opened?.id && listing.current) await session.open(listing.current.id, true);
	};
	const mark = (): void => {
		listing.toggleMark(current!.id);
		listing.index++;
	};
	return [
		...offered(!!current, [
			{ title: 'Open bug', keys: ['RET'], run: () => session.open(current!.id) },
			{ title: 'Next bug', keys: ['n'], run: () => move(1) },
			{ title: 'Previous bug', keys: ['p'], run: () => move(-1) },
			{ title: 'Mark or unmark', keys: ['m'], run: mark },
			{
				title: 'Mark all shown',
				keys: ['M'],
				run: () => (listing.marked = new Set(listing.lines.map(({ row }) => row.bug.id)))
			},
			{ title: 'Export CSV', keys: ['e'], run: () => exportCsv(session) }
		]),
		{ title: 'Unmark all', keys: ['U'], run: () => (listing.marked = new Set()) },
		{ title: 'Widen', keys: ['w'], run: () => (view.narrow = '') },
		{ title: 'Narrow to what is new', keys: ['!'], run: () => listing.toggleFacet('is', 'news') },
		{ title: 'Hide or show done bugs', keys: ['x'], run: () => (view.hideDone = !view.hideDone) },
		{ title: 'Fold or unfold merged bugs', keys: ['='], run: () => (view.fold = !view.fold) },
		{
			title: 'Hide or show the chart',
			keys: ['c'],
			run: () => settings.change({ chart: !settings.value.chart })
		},
		{
			title: 'Sort by the next column',
			keys: ['s'],
			run: () => listing.sortBy(columns[(columns.indexOf(view.sort) + 1) % columns.length])
		},
		{ title: 'Reverse the order', keys: ['S'], run: () => listing.sortBy(view.sort) },
		...columns.map((column) => ({
			title: `Sort by ${COLUMNS[column].toLowerCase()}`,
			run: () => listing.sortBy(column)
		}))
	];
}
