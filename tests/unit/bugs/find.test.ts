import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findBugs, loadStatuses, matches, planCalls } from '../../../src/lib/bugs/find';
import { parseQuery } from '../../../src/lib/bugs/query';
import { faultyAnswer, manyBugs, RECORDED_BUGS, rightAnswer } from '../../support/debbugs/model';
import { conditionsOf, soapReply } from '../../support/debbugs/server';
import { expected, readCall, SAMPLES, wire } from '../../support/debbugs/wire';
import { ascending, clientOf, useTracker } from './support';

const tracker = await useTracker();
const client = clientOf(tracker);
const context = { me: 'Zoë <zoe@example.org>', local: () => [1012, 1003] };

async function run(given) {
	const query = typeof given === 'string' ? parseQuery(given) : given;
	const found = [];
	const { ids } = await findBugs(client, query, context);
	await loadStatuses(client, ids, (bugs) => found.push(...bugs.filter((b) => matches(query, b))));
	return ascending(found.map(({ id }) => id));
}

const QUERIES = SAMPLES.filter(({ name }) => /^(py-|min-)?get_bugs/.test(name)).map(
	({ name, request }) => [
		name,
		conditionsOf(readCall(wire(request))),
		ascending(expected(name).result)
	]
);

test.each(QUERIES)('%s: the model answers as the real server did', (_, conditions, recorded) => {
	expect(ascending(faultyAnswer(RECORDED_BUGS, conditions))).toEqual(recorded);
});

test.each(QUERIES.filter(([name]) => name.includes('quirk')))(
	'%s: the client is right where the server was not',
	async (_, conditions, recorded) => {
		const right = ascending(rightAnswer(RECORDED_BUGS, conditions));
		expect(right).not.toEqual(recorded);
		expect(await run(conditions)).toEqual(right);
	}
);

test('any mix of keywords comes out right on the faulty server', async () => {
	const people = ['ada', 'mara', 'theo', 'zoe', 'nobody'].map((name) => `${name}@example.org`);
	const values = {
		package: ['quill', 'quill-doc', 'lantern', 'src:moss'],
		src: ['quill', 'moss', 'lantern'],
		maint: people,
		severity: ['normal', 'minor', 'important'],
		tag: ['patch', 'wontfix', 'moreinfo'],
		submitter: people,
		owner: people,
		correspondent: people,
		affects: ['quill', 'lantern'],
		status: ['open', 'forwarded', 'done'],
		bugs: ['1001', '1004', '1012', '1013', '1016']
	};
	const terms = Object.entries(values).map(([keyword, all]) =>
		fc.subarray(all, { minLength: 1 }).map((some) => [keyword, some])
	);
	const queries = fc
		.tuple(fc.array(fc.oneof(...terms), { maxLength: 4 }), fc.constantFrom('0', '1', 'both'))
		.map(([terms, archive]) => ({ ...Object.fromEntries(terms), archive: [archive] }));
	let misleading = 0;
	await fc.assert(
		fc.asyncProperty(queries, async (query) => {
			const right = ascending(rightAnswer(RECORDED_BUGS, query));
			if (`${ascending(faultyAnswer(RECORDED_BUGS, query))}` !== `${right}`) misleading++;
			expect(await run(query)).toEqual(right);
		}),
		{ seed: 6, numRuns: 400 }
	);
	expect(misleading).toBeGreaterThan(10);
});

test.each([
	['severity:minor package:quill severity:grave package:lantern', [1002, 1006]],
	['package:QUILL-doc', [1008]],
	['package:quill-doc archive:0 archive:1', [1008, 1012]],
	['submitter:me', [1004, 1013]],
	['newest:3 bugs:1001,1015', [1015]],
	['newest:5 package:quill', [1013, 1016]],
	['usertag:mara@example.org', [1001, 1007, 1012]],
	['usertag:mara@example.org:ui severity:wishlist', [1007]],
	['usertag:theo@example.org:gcc+15', [1003]],
	['local:starred', [1003, 1012]],
	['package:lantern subject:FLICKER', [1009, 1010, 1015]],
	['tag:patch since:2026-12 before:2027', [1006]],
	['tag:patch before:2026-12-01', []]
])('%s', async (line, ids) => expect(await run(line)).toEqual(ids));

test('the server filters by status where it can, which spares it the closed bugs', () => {
	expect(planCalls(parseQuery('package:emacs status:open'), '')).toEqual([
		[
			['package', 'emacs'],
			['status', 'open']
		]
	]);
});

test('"me" without an address asks for one', () => {
	expect(() => planCalls(parseQuery('owner:me'), '')).toThrow('Give it in Settings');
});

test('statuses come in chunks of at most 500, newest first', async () => {
	tracker.bugs = manyBugs(1201);
	expect(await run('package:emacs')).toHaveLength(1201);
	const chunks = tracker.received.slice(1).map(({ args }) => args);
	expect(ascending(chunks.map(({ length }) => length))).toEqual([201, 500, 500]);
	expect(chunks.find(({ length }) => length === 201)).toContain(tracker.bugs[0].id);
});

test('full-text search pages until a page is short', async () => {
	tracker.intercept = ({ operation, args }, response) => {
		if (operation !== 'search_est') return;
		const first = args[0][3] === '0';
		const hit = [
			['msg_num', '5'],
			['id', first ? '1001' : '1007']
		];
		return response.end(soapReply(operation, Array(first ? 500 : 2).fill(hit)));
	};
	expect(await run('dark theme')).toEqual([1001, 1007]);
	expect(tracker.received.slice(0, 2).map(({ args }) => args)).toEqual(
		['0', '500'].map((skip) => [['phrase', 'dark theme', 'skip', skip, 'max', '500']])
	);
});

test('a tracker without full-text search says what to use', async () => {
	await expect(run('dark theme')).rejects.toThrow('no full-text search');
});

test('the log and the mbox of a bug arrive', async () => {
	const [{ number, body }] = await client.getBugLog(1005);
	expect([number, body]).toEqual([5, expect.stringContaining('Grüße, René')]);
	expect(await client.getMbox(1005)).toBe(wire('mbox-latin1.response.mbox').toString('latin1'));
	await expect(client.getMbox(9999)).rejects.toThrow('Bug 9999 was not found');
});
