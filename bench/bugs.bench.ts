// Loads, sorts and narrows 10,000 bugs from a loopback tracker, and decodes beside debianbts.
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import type { Page } from 'playwright';
import { CHUNK_SIZE, Client } from '../src/lib/bugs/client';
import { parsePort } from '../src/lib/bugs/ports';
import { Transport } from '../src/lib/bugs/transport';
import { manyBugs } from '../tests/support/debbugs/model';
import { portFlags, startTracker, type FakeTracker } from '../tests/support/debbugs/server';
import { startSite, visit } from '../tests/support/site';
import { median, middle, report, time, timeClick, type Bench } from './support';

const BUGS = 10_000;
const MAX_RESPONSE_MS = 50;

/** Prints the milliseconds of each run, without Python's start. */
const DEBIANBTS = `
import sys, time, debianbts
debianbts.set_soap_location(sys.argv[1])
ids = [int(id) for id in sys.argv[2:]]
for run in range(3):
    began = time.perf_counter()
    assert len(debianbts.get_status(ids)) == len(ids)
    print(1000 * (time.perf_counter() - began))
`;

async function decode({ cgi, bugs }: FakeTracker): Promise<void> {
	const ids = bugs!.slice(0, CHUNK_SIZE).map(({ id }) => id);
	const client = new Client(new Transport(parsePort(`own=${cgi}`)));
	const value = await median(() =>
		time(async () => {
			const { length } = await client.getStatus(ids.map(Number));
			if (length !== ids.length) throw new Error(`Only ${length} statuses came.`);
		})
	);
	// Not `peer`, which would block the tracker in this process.
	const args = ['-c', DEBIANBTS, `${cgi}soap.cgi`, ...ids];
	const { stdout } = await promisify(execFile)('/usr/bin/python3', args);
	const theirs = middle(stdout.trim().split('\n').map(Number));
	report({
		work: 'Fetch and decode 500 statuses',
		value,
		peer: ['debianbts', theirs],
		maxRatio: 0.33
	});
}

async function load(page: Page): Promise<void> {
	await page.getByLabel('Query', { exact: true }).fill('package:emacs');
	await page.evaluate(() => {
		addEventListener('submit', () => performance.mark('asked'), { capture: true });
		new MutationObserver((_, observer) => {
			const size = document.querySelector('[aria-setsize]')?.ariaSetSize;
			if (!size) return;
			performance.measure('first', { start: 'asked', detail: Number(size) });
			observer.disconnect();
		}).observe(document.body, { childList: true, subtree: true });
	});
	const [all] = await timeClick(page, 'Search', /^10,000 bugs/);
	const [first, size] = await page.evaluate(() => {
		const [{ duration, detail }] = performance.getEntriesByName('first') as PerformanceMeasure[];
		return [duration, detail];
	});
	report({
		work: 'Bugs loaded when the first rows show',
		value: size,
		unit: 'bugs',
		max: CHUNK_SIZE
	});
	report({ work: 'First rows of 10,000 bugs', value: first });
	report({ work: 'All 10,000 bugs, cached too', value: all });
}

/** From a click on a control, or text put into it, until the changed table is laid out. */
function respond(page: Page, label: string, text?: string): Promise<number> {
	return page.getByLabel(label, { exact: true }).evaluate(async (control: HTMLElement, text) => {
		const table = document.querySelector<HTMLElement>('.table')!;
		const before = table.textContent;
		await new Promise((idle) => requestIdleCallback(idle));
		const began = performance.now();
		if (text === undefined) control.click();
		else
			Object.assign(control, { value: text }).dispatchEvent(new Event('input', { bubbles: true }));
		await new Promise((next) => setTimeout(next));
		table.getBoundingClientRect();
		const took = performance.now() - began;
		if (table.textContent === before) throw new Error('The table did not change.');
		return took;
	}, text);
}

/** The slowest of the actions, each by its median over three rounds. */
async function slowest(actions: (() => Promise<number>)[]): Promise<number> {
	const times = actions.map((): number[] => []);
	for (let round = 0; round < 3; round++) {
		for (const [i, action] of actions.entries()) times[i].push(await action());
	}
	return Math.max(...times.map(middle));
}

const bench: Bench = async (page) => {
	const tracker = await startTracker();
	tracker.bugs = manyBugs(BUGS);
	const site = await startSite(portFlags(tracker));
	try {
		await decode(tracker);
		await visit(page, `${site.url}bugs/?port=gnu`);
		await load(page);
		const columns = ['title', 'state', 'severity', 'submitter', 'changed', 'bug'];
		report({
			work: 'Sort 10,000 bugs, slowest column',
			value: await slowest(columns.map((name) => () => respond(page, `Sort by ${name}`))),
			max: MAX_RESPONSE_MS
		});
		const texts = ['w', 'crash', 'crash -font tag:patch', ''];
		report({
			work: 'Narrow 10,000 bugs, slowest text',
			value: await slowest(texts.map((text) => () => respond(page, 'Narrow', text))),
			max: MAX_RESPONSE_MS
		});
	} finally {
		site.stop();
		tracker.stop();
	}
};

export default bench;
