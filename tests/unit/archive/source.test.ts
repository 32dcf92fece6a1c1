import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { makePlan } from '../../../src/lib/archive';
import { components, layOut } from '../../../src/lib/archive/graph';
import { readTar } from '../../../src/lib/archive/tar';
import { memoryFolder, plainFile } from '../../../src/lib/files';
import { check, lacks, library, project } from './support';

const [KIWI, PLUM] = [library('kiwi'), library('plum')];
const statuses = (packages) => Object.values(packages).map((p) => `${p.name} ${p.status}`);
const saying = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('the packages of a source', () => {
	test.each([
		[
			'a tree',
			'elpa',
			{ 'packages/kiwi/kiwi.el': KIWI, 'packages/plum.el': PLUM, 'admin/x.el': '' }
		],
		[
			'a folder of folders',
			'all',
			{ 'kiwi/kiwi.el': KIWI, 'emacs-plum/plum.el': PLUM, 'doc/x': '' }
		],
		['a folder of files', 'all', { 'kiwi.el': KIWI, 'plum.el': PLUM }],
		['a mixed folder', 'all', { 'kiwi.el': KIWI, 'plum/lisp/plum.el': PLUM }]
	])('are found in %s', async (_, name, files) => {
		expect(statuses(await check(files, { name }))).toEqual(['kiwi new', 'plum new']);
	});

	test.each(['kiwi', 'kiwi.el', 'kiwi-main', 'kiwi-1.0', 'checkout'])(
		'are one in %s/',
		async (name) => {
			const packages = await check(
				{ 'kiwi.el': KIWI, 'kiwi-x.el': '', 'test/test.el': '' },
				{ name }
			);
			expect(statuses(packages)).toEqual(['kiwi new']);
			expect(packages.kiwi.paths).toEqual(['kiwi-pkg.el', 'kiwi-x.el', 'kiwi.el', 'test/test.el']);
		}
	);

	test('are one in a file', async () => {
		const { packages } = await makePlan(plainFile(new File([KIWI], 'kiwi.el')));
		expect(packages).toMatchObject([{ name: 'kiwi', release: { file: 'kiwi-1.0.el' } }]);
	});

	test('are refused where there are none, or where they are a built archive', async () => {
		await expect(check({ 'notes.txt': '' })).rejects.toThrow(/source holds no Emacs package/);
		const built = { 'archive-contents': '(1)', 'kiwi-1.0.el': KIWI };
		await expect(check(built)).rejects.toThrow(/source is a built archive/);
	});

	test('take the name of the title line, but never that of another package', async () => {
		const files = { 'a/a.el': library('lime'), 'b/b.el': KIWI, 'kiwi/kiwi.el': KIWI };
		const packages = await check({ ...files, 'packages.txt': '', 'c/c.el': library('../../c') });
		expect(statuses(packages)).toEqual(['b failed', 'c failed', 'kiwi new', 'lime new']);
		expect(packages.lime.said).toEqual(
			saying(/^a\/a\.el:1: warning: .*names the package lime, not a/)
		);
		expect(packages.c.said).toEqual(saying(/^c\/c\.el:1: error: .*cannot name a package/));
	});
});

test.each([
	['one Lisp file', [], { README: '', 'kiwi.elc': '', 'kiwi-autoloads.el': '' }, 'single'],
	['two', [], { 'b.el': '' }, 'tar'],
	['an Info directory', [], { dir: '' }, 'tar'],
	['Package-Type: multi', ['Package-Type: multi'], {}, 'tar'],
	['Package-Type: simple', ['Package-Type: simple'], { 'b.el': '' }, 'single']
])('%s decides the kind of package', async (_, headers, files, kind) => {
	const { kiwi } = await check(
		{ 'kiwi.el': library('kiwi', '1', { headers }), ...files },
		{ name: 'kiwi' }
	);
	expect([kiwi.kind, kiwi.said]).toEqual([kind, []]);
});

test('a single file warns of the data that it ships without', async () => {
	const { kiwi } = await check({ 'kiwi.el': KIWI, 'icons/a.svg': '', LICENSE: '' });
	expect(kiwi.said).toEqual(saying(/ships without icons\/a\.svg\. .*Package-Type: multi/));
});

test('a committed descriptor draws a warning and is replaced', async () => {
	const { build, read } = project({ 'kiwi.el': KIWI, 'kiwi-x.el': '', 'kiwi-pkg.el': 'stale' });
	expect((await build()).packages.kiwi.said).toEqual(
		saying(/^kiwi-pkg\.el:1: warning: .*generated/)
	);
	expect(read('kiwi-1.0.tar')).toContain('(define-package "kiwi" "1.0"');
	expect(read('kiwi-1.0.tar')).not.toContain('stale');
});

test('a link ships as its target, and a loop of links fails only its package', async () => {
	const { source, build, read } = project({
		'kiwi/kiwi.el': KIWI,
		'plum/plum.el': PLUM,
		common: 'seeds'
	});
	symlinkSync('../common', join(source, 'kiwi/kiwi-x.el'));
	symlinkSync('.', join(source, 'plum/self'));
	const { packages } = await build();
	expect(read('kiwi-1.0.tar')).toContain('seeds');
	expect(packages.plum.said).toEqual(saying(/self\/ is a link to a folder above it/));
});

describe('package lists', () => {
	const emacs = memoryFolder('emacs', [
		['lisp/kiwi.el', KIWI],
		['lisp/plum/plum.el', PLUM],
		['lisp/plum/plum-x.el', ''],
		['lisp/plum/ChangeLog', ''],
		['etc/PLUM-NEWS', '']
	]);
	const core = `(("kiwi" :core "lisp/kiwi.el") ; a comment
 ("plum" :core ("lisp/plum/" ("etc/PLUM-NEWS" "NEWS")) :excludes ("lisp/plum/Change*"))
 ("fig" :core "lisp/fig.el"))`;

	test(':core packages build from an Emacs tree, and wait without one', async () => {
		const { kiwi, plum, fig } = await check({ 'externals-list': core }, { emacs });
		expect([kiwi.status, kiwi.kind]).toEqual(['new', 'single']);
		expect(plum.paths).toEqual(['plum-pkg.el', 'NEWS', 'plum-x.el', 'plum.el']);
		expect(fig.said).toEqual(
			saying(/^externals-list:3: error: The Emacs tree has no lisp\/fig\.el/)
		);
		const waiting = (await check({ 'externals-list': core })).kiwi;
		expect([waiting.status, waiting.said]).toEqual(['withheld', saying(/--emacs DIR/)]);
	});

	test('files are moved and ignored as an entry says, and programs are only reported', async () => {
		const { kiwi, plum } = await check({
			'elpa-packages': `((kiwi :url "https://example.org/k" :lisp-dir "src" :renames (("art/" "icons/"))
  :ignored-files ("test" "plum.el") :make "all")
 (plum :url kiwi :ignored-files ("src")))`,
			...Object.fromEntries(
				['src/b.el', 'art/a', 'test/t', 'x/test'].map((p) => [`packages/kiwi/${p}`, ''])
			),
			'packages/kiwi/src/kiwi.el': KIWI,
			'packages/kiwi/plum.el': library('plum', '1', { headers: ['Package-Type: simple'] })
		});
		expect(kiwi.paths).toEqual(['kiwi-pkg.el', 'b.el', 'icons/a', 'kiwi.el', 'x/test']);
		expect(kiwi.said).toEqual(saying(/^elpa-packages:1: warning: :make "all" needs make/));
		expect([plum.status, plum.paths]).toEqual(['new', ['plum.el']]);
	});

	test.each([
		['(plum :url nil :renames (("a" "../../a")))', /leads out of the package/],
		['(plum :url nil :renames (("a" "/a")))', /leads out of the package/],
		['(plum :url nil :readme "../kiwi/kiwi.el")', /leads out of the package/],
		['(plum :core ("lisp/kiwi.el" ("a" "..\\\\a")))', /leads out of the package/],
		['("../plum" :external nil)', /cannot name a package/],
		['(plum "url")', /not a keyword/],
		['(plum :url nil)', /plum is missing/]
	])('the entry %s fails alone', async (entry, words) => {
		const files = {
			'elpa-packages': `((kiwi :url nil)\n ${entry})`,
			'packages/kiwi/kiwi.el': KIWI
		};
		const { kiwi, ...others } = await check(files, { emacs });
		expect(kiwi.status).toBe('new');
		expect(Object.values(others)[0].said).toEqual(
			saying(RegExp(`^elpa-packages:2: error: .*${words.source}`))
		);
	});

	test('an unreadable list names its line', async () => {
		await expect(check({ 'externals-list': '(\n("a" :subtree "x)' })).rejects.toThrow(
			/^externals-list:2: /
		);
	});
});

describe.skipIf(lacks('git'))('an external without a checkout', () => {
	function repository() {
		const made = project({ 'kiwi.el': KIWI, 'sub/a.txt': 'first '.repeat(500) });
		const identity = ['-c', 'user.name=Test', '-c', 'user.email=test@example.org'];
		const env = { ...process.env, GIT_CONFIG_GLOBAL: '/dev/null' };
		const run = (args, input) =>
			execFileSync('git', [...identity, ...args], { cwd: made.source, env, input });
		const git = (line, input) => String(run(line.split(' '), input)).trim();
		symlinkSync('sub/a.txt', join(made.source, 'kiwi-link.el'));
		for (const line of ['init -qb externals/kiwi', 'add .', 'commit -qm one']) git(line);
		made.write({ 'sub/a.txt': `${'first '.repeat(500)}second` });
		for (const line of ['commit -qam two', 'switch -q --orphan main']) git(line);
		made.write({ 'externals-list': '(("kiwi" :external nil))', 'packages/kiwi/': '' });
		return { ...made, git };
	}

	test.each([
		['loose objects', []],
		['a pack', ['gc -q']],
		[
			'a remote',
			[
				'remote add up ../none',
				'update-ref refs/remotes/up/externals/kiwi externals/kiwi',
				'branch -D externals/kiwi'
			]
		],
		['a branch named as on NonGNU ELPA', ['branch -m externals/kiwi elpa/kiwi']]
	])('is built from %s', async (_, lines) => {
		const { git, build, out } = repository();
		for (const line of lines) git(line);
		expect((await build()).packages.kiwi).toMatchObject({ status: 'new', said: [] });
		const members = readTar(readFileSync(join(out, 'kiwi-1.0.tar')));
		expect(members.map(({ path }) => path)).toEqual([
			'kiwi-pkg.el',
			'kiwi-link.el',
			'kiwi.el',
			'sub/a.txt'
		]);
		expect(String(members[1].data)).toMatch(/first second$/);
	});

	test('gives way to a checkout', async () => {
		const { write, build } = repository();
		write({ 'packages/kiwi/kiwi.el': library('kiwi', '2.0') });
		expect((await build()).packages.kiwi.version).toBe('2.0');
	});

	test('fails if its tree has a name that leads out of the package', async () => {
		const { git, build } = repository();
		const tree = git('mktree', `${git('ls-tree externals/kiwi').replace('\tsub', '\t..')}\n`);
		git(`update-ref refs/heads/externals/kiwi ${git(`commit-tree -m three ${tree}`)}`);
		expect((await build()).packages.kiwi).toMatchObject({
			status: 'failed',
			said: saying(/"\.\."/)
		});
	});

	test('fails with a message if its objects are gone', async () => {
		const { source, build } = repository();
		rmSync(join(source, '.git/objects'), { recursive: true });
		expect((await build()).packages.kiwi.said).toEqual(
			saying(/branch externals\/kiwi is unreadable.*git fetch/)
		);
	});
});

describe('dependencies', () => {
	const needing = (name, requires, version = '1.0') => ({
		[`${name}/${name}.el`]: library(name, version, { headers: [`Package-Requires: ${requires}`] })
	});

	test('that are unmet are reported at their header, with the cause', async () => {
		const { kiwi } = await check({
			...needing(
				'kiwi',
				'((emacs "26") (cl-lib "0.5") (seq "99") (plum "2") fig (lime "1") (plum "1"))'
			),
			...needing('plum', '()'),
			...needing('fig', '()', '0')
		});
		expect(kiwi.said).toEqual(
			saying(
				/^kiwi\/kiwi\.el:5: warning: .*seq 99 is unmet: Emacs 28.2 has an older one/,
				/plum 2 is unmet: this archive has only 1\.0/,
				/fig is unmet: this archive does not release it/,
				/lime 1 is unmet/
			)
		);
	});

	test('in a cycle are reported for its members only', async () => {
		const needs = { a: '(b)', b: '(c)', c: '(a)', d: '(a)', e: '(e)' };
		const files = Object.entries(needs).map(([name, requires]) => needing(name, requires));
		const { b, d, e } = await check(Object.assign({}, ...files));
		expect([b.said, d.said, e.said]).toEqual([
			saying(/cycle: b → c → a → b\./),
			[],
			saying(/e → e/)
		]);
	});

	test('are laid out left to right, one to a cell', () => {
		const needs = { a: ['b', 'c'], b: ['c'], c: ['d'], d: ['c'], e: ['d'] };
		const cells = layOut(Object.keys(needs), (name) => needs[name]);
		expect([...'abcde'].map((name) => cells.get(name).column)).toEqual([0, 1, 2, 2, 0]);
		expect(new Set([...cells.values()].map(({ column, row }) => `${column} ${row}`)).size).toBe(5);
	});

	test('may form a chain that is longer than the call stack', () => {
		expect(components(['0'], (n) => (n < 50_000 ? [`${+n + 1}`] : []))).toHaveLength(50_001);
	});
});
