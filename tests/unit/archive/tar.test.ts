// GNU tar judges the tarballs and .elpaignore.
import fc from 'fast-check';
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readTar } from '../../../src/lib/archive/tar';
import { check, library, project, scratch, writeTree } from './support';

const isGnu = /GNU tar/.test(spawnSync('tar', ['--version']).stdout);
const env = { ...process.env, LC_ALL: 'C.UTF-8' };
const tar = (cwd, ...args) =>
	execFileSync('tar', ['--quoting-style=literal', ...args], { cwd, env });
const linesOf = (output) => String(output).split('\n').slice(0, -1);
const MAIN = library('kiwi', '1.0', { headers: ['Package-Type: multi'] });

describe.skipIf(!isGnu && !process.env.CI)('GNU tar', () => {
	const files = {
		'kiwi.el': MAIN,
		empty: '',
		block: 'x'.repeat(512),
		'bin/run': '#!/bin/sh\n',
		'données/名前 😀.bin': Buffer.from(Array.from({ length: 1000 }, (_, i) => i % 256)),
		// Names on either side of the header's 100 bytes.
		...Object.fromEntries([90, 91, 92].map((length) => ['n'.repeat(length), `${length}`])),
		[`${'deep/'.repeat(60)}leaf`]: 'leaf'
	};

	test('unpacks every file as it was, without a complaint', async () => {
		const { build, out, dir } = project(files);
		const { kiwi } = (await build()).packages;
		const file = join(out, 'kiwi-1.0.tar');
		expect(statSync(file).size).toBe(kiwi.size);
		const { status, stderr } = spawnSync('tar', ['--warning=no-timestamp', '-xf', file], {
			cwd: dir
		});
		expect([status, String(stderr)]).toEqual([0, '']);
		for (const [path, content] of Object.entries(files)) {
			expect(readFileSync(join(dir, 'kiwi-1.0', path)), path).toEqual(Buffer.from(content));
		}
		const names = linesOf(tar(dir, '-tf', file));
		expect(names[0]).toBe('kiwi-1.0/');
		expect(names.filter((name) => !name.endsWith('/'))).toEqual(
			kiwi.paths.map((p) => `kiwi-1.0/${p}`)
		);
		expect(statSync(join(dir, 'kiwi-1.0/bin/run')).mode & 0o100).toBeTruthy();
	});

	test.each(['gnu', 'ustar'])('writes %s tarballs that we read', (format) => {
		const path = `${'deep/'.repeat(25)}é`;
		const dir = writeTree(scratch(), { [`kiwi-1/${path}`]: 'leaf' });
		const [member, ...others] = readTar(tar(dir, `--format=${format}`, '-cf-', 'kiwi-1'));
		expect([member.path, String(member.data), others]).toEqual([path, 'leaf', []]);
	});

	const tree = Object.fromEntries(
		`a.el b.png k.png .hidden #x !a {a,b} [a] * test/t.el sub/test/u sub/test.el sub/a.el sub/k.png
		Test/v doc/x/y.texi .git/HEAD .gitignore .gitmodules .hgignore CVS/Root .github/ci é.txt`
			.split(/\s+/)
			.map((path) => [path, ''])
	);
	const written =
		`test test/ /test ./test Test *.png k*.png sub/* sub/*.el */a.el **/a.el ?.el s?b sub?a.el
		[ab].* [!a].png [^a].png [a-c].el [[:upper:]]* \\[a] \\* [a] {a,b} !a #x .* *hidden doc/x x/y.texi
		kiwi-1.0/sub 1.0/sub *0/doc ?.txt [ a[ []a].el a.el/ sub//a.el doc/`.split(/\s+/);
	const piece = fc.constantFrom(...'* * ? / sub test a .el .png [a-k] [!s] \\ doc'.split(' '));
	const random = fc.array(piece, { minLength: 1, maxLength: 4 }).map((all) => all.join(''));

	test('-X leaves out the same files as .elpaignore', async () => {
		const dir = scratch();
		writeTree(join(dir, 'kiwi-1.0'), { ...tree, 'kiwi.el': MAIN, 'kiwi-pkg.el': '' });
		const lists = [...written, ...fc.sample(random, { seed: 8, numRuns: 80 })];
		for (const list of [...lists, 'test  \r\n\r\n*.png\t\r\n', ' test', 'a.el\nb.png']) {
			writeTree(dir, { 'kiwi-1.0/.elpaignore': list });
			const options = ['--exclude-vcs', '-X', 'kiwi-1.0/.elpaignore', '-cvf', 'out.tar'];
			const names = linesOf(tar(dir, ...options, 'kiwi-1.0')).filter((name) => !name.endsWith('/'));
			const theirs = names.map((name) => name.slice('kiwi-1.0/'.length)).sort();
			const { kiwi } = await check(
				{ ...tree, 'kiwi.el': MAIN, '.elpaignore': list },
				{ name: 'kiwi' }
			);
			if (theirs.includes('kiwi.el')) expect(kiwi.paths.sort(), list).toEqual(theirs);
			else expect(kiwi.status, list).toBe('failed');
		}
	});
});

test.each([
	['test/', /^\.elpaignore:2: warning: "test\/" matches nothing.*Write "test"/],
	['# tests', /:2: warning: .*nothing.*no comments/],
	['!a.el', /:2: warning: .*nothing.*no negation/],
	['test', /:2: warning: .*also sub\/test\//],
	['k*.png', /:2: warning: .*too much: b\.png/],
	['*-pkg.el', /:2: warning: .*too much: the generated kiwi-pkg\.el/],
	['a.el', /:2: warning: .*too much: kiwi\.el requires a\.el/],
	['kiwi.el', /:2: error: .*too much: it leaves out the main file/],
	['x'.repeat(2000), /:2: error: .*over 1024 characters/]
])('the .elpaignore line %# is reported', async (line, words) => {
	const files = { 'a.el': '', 'b.png': '', 'test/t': '', 'sub/test/u': '', junk: '' };
	const main = library('kiwi', '1.0', { code: "(require 'a)" });
	const { kiwi } = await check(
		{ ...files, 'kiwi.el': main, '.elpaignore': `junk\n${line}\n` },
		{ name: 'kiwi' }
	);
	expect(kiwi.said).toEqual([expect.stringMatching(words)]);
});

test.each([
	['a BOM', Buffer.from('\ufeffé.txt\r\n')],
	['UTF-16', Buffer.from('\ufeffé.txt\r\n', 'utf16le')],
	['Latin-1', Buffer.from('é.txt\n', 'latin1')]
])('an .elpaignore with %s works', async (_, list) => {
	const { kiwi } = await check({ 'kiwi.el': MAIN, 'é.txt': '', '.elpaignore': list });
	expect(kiwi.leftOut).toEqual([{ path: 'é.txt', reason: '.elpaignore line 1' }]);
});
