import { cpSync, readdirSync, readFileSync, rmSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { publish } from '../../../src/lib/archive';
import { readIndex } from '../../../src/lib/archive/contents';
import { releaseFile } from '../../../src/lib/archive/names';
import { setupRecords } from '../../../src/lib/archive/ui/records';
import { publishZip, unzipArchive } from '../../../src/lib/archive/zip';
import { plainFile, readBytes } from '../../../src/lib/files';
import { NodeFolder } from '../../../src/lib/files/node';
import setup from '../../formats/archive/setup-1.json';
import { contentsOf, library, NOW, orchard, project, stampsOf, writeTree } from './support';

const DAY = 86_400_000;
const listed = ({ read }) => [...readIndex(read('archive-contents')).values()].map(releaseFile);

async function published(files = orchard('1.0')) {
	const made = project(files);
	await made.build();
	return made;
}

test('the same input gives the same bytes, whatever the order and times of its files', async () => {
	const first = await published();
	const second = project(Object.fromEntries(Object.entries(orchard('1.0')).reverse()));
	utimesSync(join(second.source, 'packages/plum/plum.el'), 1e9, 1e9);
	await second.build();
	expect(contentsOf(second.out)).toEqual(contentsOf(first.out));
});

test('with nothing changed, nothing is written, even on another day', async () => {
	const { build, out } = project(orchard('1.0'));
	await build({ name: 'fruit', url: 'https://example.org/fruit' });
	const before = stampsOf(out);
	const { written, packages } = await build({ now: NOW + DAY });
	expect([written, packages.kiwi.status, packages.plum.status]).toEqual([
		0,
		'unchanged',
		'unchanged'
	]);
	expect(stampsOf(out)).toEqual(before);
});

test('a new version is released, and the older one stays listed with its date', async () => {
	const made = await published();
	const old = made.read('plum-1.0.tar');
	made.write(orchard('1.01-RC1'));
	expect((await made.build({ now: NOW + DAY })).packages.plum.status).toBe('updated');
	expect(listed(made)).toEqual(['kiwi-1.1pre1.el', 'plum-1.1pre1.tar']);
	expect(made.read('plum-1.0.tar')).toBe(old);
	expect(made.read('plum.html')).toMatch(
		/1pre1\.tar.*2026-03-15[^]*Older[^]*plum-1\.0\.tar.*2026-03-14/
	);
	expect(made.read('plum.xml').match(/<entry>/g)).toHaveLength(2);
});

test.each([
	[
		'changed code',
		library('kiwi', '1.0', { code: '1' }),
		'unbumped',
		/kiwi\.el:3: warning: Changed since/
	],
	['a changed header', library('kiwi', '1.0', { summary: 'New' }), 'unbumped', /Raise the version/],
	['a version spelled anew', library('kiwi', '1.0.0'), 'unbumped', /Raise the version/],
	[
		'a changed kind',
		library('kiwi', '1.0', { headers: ['Package-Type: multi'] }),
		'unbumped',
		/type/
	],
	['version 0', library('kiwi', '0'), 'withheld', /^$/],
	[
		'a lower version',
		library('kiwi', '1.0rc1'),
		'failed',
		/kiwi\.el:3: error: .*lower than the published 1\.0/
	],
	['a broken file', 'broken', 'failed', /title line/]
])('a package with %s keeps its release, while the rest go on', async (_, text, status, words) => {
	const made = await published();
	const { 'kiwi-1.0.el': old } = contentsOf(made.out);
	made.write({ 'packages/kiwi/kiwi.el': text, 'packages/fig/fig.el': library('fig') });
	const { kiwi } = (await made.build()).packages;
	expect(kiwi.status).toBe(status);
	expect(kiwi.said.join()).toMatch(words);
	expect(listed(made)).toEqual(['fig-1.0.el', 'kiwi-1.0.el', 'plum-1.0.tar']);
	expect(readdirSync(made.out).filter((name) => /^kiwi-\d/.test(name))).toEqual(['kiwi-1.0.el']);
	expect(made.read('kiwi-1.0.el')).toBe(old);
	expect(made.read('archive-contents')).toContain('"The kiwi package"');
	expect(made.read('kiwi.html')).toContain('Peels.');
});

test('a change inside a tarball is named', async () => {
	const { write, build } = await published();
	write({ 'packages/plum/plum-stone.el': '', 'packages/plum/new.txt': '' });
	expect((await build()).packages.plum.said[0]).toMatch(/written: new\.txt, plum-stone\.el\./);
});

test('version 0 is never released, but 0.0 is', async () => {
	const made = await published({ 'a.el': library('a', '0'), 'b.el': library('b', '0.0') });
	expect(listed(made)).toEqual(['b-0.0.el']);
	expect(readdirSync(made.out)).not.toContain('a.html');
});

test('a package that leaves the source stays listed', async () => {
	const { source, build } = await published();
	rmSync(join(source, 'packages/plum'), { recursive: true });
	expect(await build()).toMatchObject({ kept: ['plum'], written: 0 });
});

test("packages' names take none of the site's own files", async () => {
	const made = await published({ 'index.el': library('index'), 'site.el': library('site') });
	expect(made.read('index.html')).toContain('2 Emacs packages');
	expect(made.read('_index.html')).toContain('The index package');
});

test('an output inside the package does not ship', async () => {
	const { source, build } = project({ 'kiwi.el': library('kiwi'), 'kiwi-x.el': '', 'out/': '' });
	const output = new NodeFolder(join(source, 'out'));
	await build({ output, sink: output });
	expect((await build({ output, sink: output })).packages.kiwi.status).toBe('unchanged');
});

test('a build that stops at any write leaves a working archive, which the next one completes', async () => {
	const [old, whole] = [await published(), await published()];
	whole.write(orchard('2.0'));
	const { written } = await whole.build();
	for (let allowed = 0; allowed < written; allowed++) {
		const made = project(orchard('2.0'));
		cpSync(old.out, made.out, { recursive: true });
		let count = 0;
		const writeFile = (name, data) =>
			count++ < allowed ? made.output.writeFile(name, data) : Promise.reject(new Error('full'));
		await expect(made.build({ sink: { writeFile } })).rejects.toThrow('full');
		expect(made.read('archive-contents')).toBe(old.read('archive-contents'));
		await made.build();
		expect(contentsOf(made.out)).toEqual(contentsOf(whole.out));
	}
});

test('a file that changes between the plan and the build fails only its package', async () => {
	const made = project(orchard('1.0'));
	const plan = await made.plan();
	made.write({ 'packages/plum/plum.el': library('plum', '3') });
	await publish(plan, made.output);
	expect(plan.packages.map(({ status }) => status)).toEqual(['new', 'failed']);
	expect(listed(made)).toEqual(['kiwi-1.0.el']);
});

test.each([
	['archive-contents', '(1\n (kiwi . [', /archive-contents:2 in the output is unreadable/],
	['archive-contents', '(1 (../x . [(1) nil "" tar]))', /not a package entry/],
	['releases.json', '{"version": 2}', /newer Fringe/]
])('a damaged %s stops the build before it writes', async (name, text, words) => {
	const { out, build } = await published();
	const before = stampsOf(writeTree(out, { [name]: text }));
	await expect(build()).rejects.toThrow(words);
	expect(stampsOf(out)).toEqual(before);
});

test('a zip holds what a folder would, and can be built on', async () => {
	const made = project(orchard('1.0'));
	const zipOf = async (output) =>
		new File([await publishZip(await made.plan({ output }))], 'a.zip');
	const [first, again] = [await zipOf(), await zipOf()];
	expect(await first.arrayBuffer()).toEqual(await again.arrayBuffer());
	await made.build();
	made.write(orchard('2.0'));
	const second = await unzipArchive(plainFile(await zipOf(await unzipArchive(plainFile(first)))));
	await made.build();
	const read = async (file) => [file.name, Buffer.from(await readBytes(file)).toString('latin1')];
	expect(Object.fromEntries(await Promise.all((await second.list()).map(read)))).toEqual(
		contentsOf(made.out)
	);
	await expect(unzipArchive(plainFile(new File(['x'], 'x.zip')))).rejects.toThrow(
		/not a readable zip/
	);
});

describe('stored formats', () => {
	test('a setup of version 1 opens', () => expect(setupRecords.open(setup)).toEqual(setup.data));

	test('a releases.json of version 1 gives its name, URL and dates', async () => {
		const { out, build, read } = await published();
		const ledger = readFileSync(new URL('../../formats/archive/releases-1.json', import.meta.url));
		writeTree(out, { 'releases.json': ledger });
		await build();
		expect(read('kiwi.html')).toMatch(
			/fruit&quot; \. &quot;https:\/\/example.org\/fruit\/[^]*2025-01-31/
		);
		expect(read('releases.json')).toBe(String(ledger));
	});
});
