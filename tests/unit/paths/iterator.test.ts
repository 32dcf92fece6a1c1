import fc from 'fast-check';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { entryAt } from '../../../src/lib/files';
import { NodeFolder } from '../../../src/lib/files/node';
import { PathIterator } from '../../../src/lib/paths';
import { CONCURRENCY, MAX_AHEAD } from '../../../src/lib/paths/ahead';
import { collect, fullName, inMemory, onDisk, walked } from './support';

const names = async (iterator) => (await collect(iterator)).map(({ name }) => name);

/** Wraps a folder so that `before` is awaited ahead of each listing in or below it. */
function spied(folder, before) {
	const wrap = (entry) => (entry?.kind === 'folder' ? spied(entry, before) : entry);
	return Object.assign(Object.create(folder), {
		list: async () => (await before(folder), (await folder.list()).map(wrap)),
		get: async (name) => wrap(await folder.get(name))
	});
}

describe('against a plain recursive model', () => {
	const NAMES = ['a', 'b', 'B', 'a-b', '\ue000', '😀'];
	const path = fc.array(fc.constantFrom(...NAMES), { maxLength: 4 });
	// A member is one of the tree's directories, reached from a folder some way down, or is missing.
	const member = fc.record({
		which: fc.nat(),
		depth: fc.nat(4),
		picked: fc.nat(4),
		missing: fc.nat(9)
	});
	const cases = fc.record({
		paths: fc.array(path, { minLength: 1, maxLength: 25, size: 'max' }),
		flat: fc.array(member, { maxLength: 4 }),
		deep: fc.array(member, { maxLength: 4 }),
		ignored: fc.subarray(NAMES, { maxLength: 2 }),
		delays: fc.array(fc.nat(20), { minLength: 1 }),
		restarts: fc.array(fc.nat(12), { maxLength: 3 })
	});

	function model(flat, deep, ignore) {
		const found = [];
		const missing = [];
		const seen = new Set();
		const byBytes = (a, b) => Buffer.compare(Buffer.from(a.name), Buffer.from(b.name));
		const visit = (tree, name, recursive) => {
			if (ignore(name)) return;
			if (!tree) return missing.push(name);
			if (!seen.has(tree)) found.push(name);
			seen.add(tree);
			if (!recursive) return;
			for (const child of [...tree.children.values()].sort(byBytes))
				visit(child, `${name}${child.name}/`, true);
		};
		for (const { tree, name } of flat) visit(tree, name, false);
		for (const { tree, name } of deep) visit(tree, name, true);
		return { found, missing };
	}

	test('order, overlaps, ignoring, restarts and the count of listings', () =>
		fc.assert(
			fc.asyncProperty(cases, async ({ paths, flat, deep, ignored, delays, restarts }) => {
				const top = inMemory(
					'top',
					paths.map((names) => names.map((name) => `${name}/`).join(''))
				);
				let listings = 0;
				let asked = 0;
				const slowly = async () => {
					for (let turns = delays[listings++ % delays.length]; turns > 0; turns--) await null;
				};
				const place = async ({ which, depth, picked, missing }) => {
					const names = paths[which % paths.length].slice(0, depth);
					const folder = await entryAt(top, names.slice(0, picked).join('/'));
					const path = [...names.slice(picked), ...(missing ? [] : ['gone'])]
						.map((name) => `${name}/`)
						.join('');
					const tree = (await entryAt(folder, path))?.ref;
					return { folder: spied(folder, slowly), path, tree, name: `${folder.name}/${path}` };
				};
				const nonRecursive = await Promise.all(flat.map(place));
				const recursive = await Promise.all(deep.map(place));
				const rule = (name) => ignored.includes(name.split('/').at(-2));
				const { found, missing } = model(nonRecursive, recursive, rule);

				const problems = [];
				const iterator = new PathIterator({
					nonRecursive,
					recursive,
					ignore: (name) => (asked++, rule(name)),
					onproblem: ({ name }) => problems.push(name)
				});
				for (const steps of restarts) {
					for (let i = 0; i < steps; i++) expect((await iterator.next())?.name).toBe(found[i]);
					iterator.restart();
				}
				expect(await names(iterator)).toEqual(found);
				expect(problems).toEqual(missing);
				expect(listings).toBe(found.length);

				const firstAsked = asked;
				iterator.restart();
				expect(await names(iterator)).toEqual(found);
				expect([listings, asked]).toEqual([found.length, firstAsked]);

				iterator.reset();
				expect(await names(iterator)).toEqual(found);
				expect([listings, asked]).toEqual([2 * found.length, 2 * firstAsked]);
			}),
			{ seed: 4, numRuns: 500 }
		));
});

test('two folders of one name are both walked', async () => {
	const iterator = await walked(inMemory('src', ['a/']), inMemory('src', ['a/']));
	expect(iterator.cached.map(({ name }) => name)).toEqual(['src/', 'src/a/', 'src/', 'src/a/']);
});

test('calls of next that overlap get successive directories', async () => {
	const iterator = new PathIterator({ recursive: [{ folder: inMemory('r', ['a/', 'b/']) }] });
	const found = await Promise.all([1, 2, 3, 4].map(() => iterator.next()));
	expect(found.map((listing) => listing?.name)).toEqual(['r/', 'r/a/', 'r/b/', undefined]);
});

test('it lists ahead concurrently, but only so far while nobody reads', async () => {
	const wide = inMemory(
		'r',
		Array.from({ length: 2000 }, (_, i) => `${i}/`)
	);
	let [running, most, listings] = [0, 0, 0];
	const folder = spied(wide, async () => {
		listings++;
		most = Math.max(most, ++running);
		await new Promise(setImmediate);
		running--;
	});
	const iterator = new PathIterator({ recursive: [{ folder }] });
	await iterator.next();
	while (running > 0) await new Promise(setImmediate);
	expect([most, listings]).toEqual([CONCURRENCY, 1 + MAX_AHEAD]);
	expect(await collect(iterator)).toHaveLength(2000);
});

test('folders that vanish or cannot be read are reported, and the walk goes on', async () => {
	const dir = onDisk({ 'gone/x/': '', 'locked/x/': '', 'refused/': '', 'z/': '' });
	const folder = spied(new NodeFolder(dir), ({ name }) => {
		if (name === 'gone') rmSync(join(dir, name), { recursive: true });
		if (name === 'locked') throw new Error('EIO');
		if (name === 'refused') throw new DOMException('', 'NotAllowedError');
	});
	const problems = [];
	const onproblem = ({ name, kind }) => problems.push(`${name} ${kind}`);
	const iterator = new PathIterator({ recursive: [{ folder, label: 'r' }], onproblem });
	expect(await names(iterator)).toEqual(['r/', 'r/locked/', 'r/refused/', 'r/z/']);
	expect(problems).toEqual(['r/gone/ missing', 'r/locked/ unreadable', 'r/refused/ denied']);
});

test('a walk that an ignore function broke never passes for complete', async () => {
	const ignore = (name) => name === 'r/a/b/' && JSON.parse('{');
	const iterator = new PathIterator({ recursive: [{ folder: inMemory('r', ['a/b/']) }], ignore });
	await expect(collect(iterator)).rejects.toThrow(SyntaxError);
	iterator.restart();
	await expect(collect(iterator)).rejects.toThrow(SyntaxError);
});

test('nesting 10,000 deep does not overflow the stack', async () => {
	expect((await walked(inMemory('r', ['d/'.repeat(10_000)]))).cached).toHaveLength(10_001);
});

test('containsRoot holds only for members of the two lists', async () => {
	const dir = onDisk({ 'a/': '', 'b/nested/': '', 'c/b/': '' });
	const folder = new NodeFolder(dir);
	const iterator = new PathIterator({
		nonRecursive: [{ folder, path: 'a' }],
		recursive: [
			{ folder, path: 'gone' },
			{ folder, path: 'b' }
		]
	});
	const asked = ['a', 'b', 'b/nested', 'c/b', ''].map((path) => new NodeFolder(join(dir, path)));
	expect(await Promise.all(asked.map((at) => iterator.containsRoot(at)))).toEqual([
		true,
		true,
		false,
		false,
		false
	]);
});

test('expandFilename gives the first file that exists now, and moves nothing', async () => {
	const dir = onDisk({ 'a/x': '', 'b/x': '', 'b/sub/y': '' });
	const [folder, label] = [new NodeFolder(dir), 'r'];
	const iterator = new PathIterator({
		nonRecursive: [{ folder, label, path: 'b' }],
		recursive: [{ folder, label }]
	});
	await iterator.next();
	expect((await collect(iterator.matches('x'))).map(fullName)).toEqual(['r/b/x', 'r/a/x']);
	expect((await collect(iterator.files())).map(fullName)).toEqual(['r/b/x', 'r/a/x', 'r/b/sub/y']);
	expect(fullName(await iterator.expandFilename('sub/y'))).toBe('r/b/sub/y');
	expect(await iterator.expandFilename('new')).toBeUndefined();
	expect(await iterator.expandFilename('../a/x')).toBeUndefined();
	rmSync(join(dir, 'b/x'));
	writeFileSync(join(dir, 'a/new'), '');
	expect(fullName(await iterator.expandFilename('x'))).toBe('r/a/x');
	expect(fullName(await iterator.expandFilename('new'))).toBe('r/a/new');
	expect((await iterator.next()).name).toBe('r/');
});
