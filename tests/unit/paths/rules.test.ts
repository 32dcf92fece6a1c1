import fc from 'fast-check';
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { memoryFolder } from '../../../src/lib/files';
import { NodeFolder } from '../../../src/lib/files/node';
import { PathIterator } from '../../../src/lib/paths';
import {
	DEFAULT_RULES,
	fileFilter,
	literalGlob,
	MAX_GITIGNORE,
	Sieve
} from '../../../src/lib/paths/rules';
import { lacks } from '../../support/disk';
import { collect, inMemory, onDisk } from './support';

async function kept(location, rules, errors = []) {
	const { sift } = new Sieve({ ...DEFAULT_RULES, ...rules }, (name) => errors.push(name));
	const files = await collect(new PathIterator({ recursive: [location], sift }).files());
	return files.map(({ directory, name }) => directory.path + name);
}

test.skipIf(lacks('git'))('.gitignore files leave out what git leaves out', async () => {
	const directory = fc
		.array(fc.constantFrom('a/', 'b/', 'A/'), { maxLength: 3 })
		.map((names) => names.join(''));
	const globs = [
		'a',
		'a/',
		'/a',
		'b/',
		'a/b',
		'a/b/',
		'*',
		'*/',
		'*.o',
		'/x.o',
		'**/b/y',
		'a/**',
		'a/*',
		'[xy]*',
		'y  ',
		'#y'
	];
	const line = fc
		.tuple(fc.constantFrom('', '', '!'), fc.constantFrom(...globs))
		.map((parts) => parts.join(''));
	const tree = fc.tuple(
		fc.array(fc.tuple(directory, fc.constantFrom('x.o', 'y')), { minLength: 8, maxLength: 14 }),
		fc.array(fc.tuple(directory, fc.array(line, { minLength: 1, maxLength: 3 })), {
			minLength: 2,
			maxLength: 5
		})
	);
	const files = {
		'again/.gitignore': 'a/b/\n*.o',
		'again/a/.gitignore': '!b/',
		'again/a/b/c/y': '',
		'again/a/b/x.o': ''
	};
	for (const [i, [plain, ignores]] of fc.sample(tree, { seed: 4, numRuns: 80 }).entries()) {
		for (const [at, name] of plain) files[`${i}/${at}${name}`] = '';
		for (const [at, lines] of ignores) files[`${i}/${at}.gitignore`] = lines.join('\n');
	}
	const dir = onDisk(files);
	const git = (...args) =>
		execFileSync('git', ['-c', 'core.ignoreCase=false', ...args], { cwd: dir, encoding: 'utf8' });
	git('init', '-q');
	const expected = git('ls-files', '--others', '--exclude-per-directory=.gitignore')
		.trim()
		.split('\n');
	expect(expected).toContain('again/a/b/c/y');
	expect((await kept({ folder: new NodeFolder(dir) }, { gitignore: true })).sort()).toEqual(
		expected.sort()
	);
});

test.each([
	['a BOM', Buffer.from('\ufeffcafé\n*.o\n')],
	['CRLF and trailing blanks', Buffer.from('café  \r\n*.o\r\n')],
	['UTF-16', Buffer.from('\ufeffcafé\r\n*.o\r\n', 'utf16le')],
	['Latin-1', Buffer.from('café\n*.o\n', 'latin1')]
])('a .gitignore with %s reads the same', async (_, bytes) => {
	const folder = memoryFolder('r', [
		['.gitignore', bytes],
		['café/x', ''],
		['a.o', ''],
		['b', '']
	]);
	expect(await kept({ folder }, { gitignore: true })).toEqual(['.gitignore', 'b']);
});

test('a .gitignore that is too large is reported', async () => {
	const errors = [];
	const folder = memoryFolder('r', [['a/.gitignore', '*\n'.repeat(MAX_GITIGNORE)]]);
	expect(await kept({ folder }, { gitignore: true }, errors)).toEqual(['a/.gitignore']);
	expect(errors).toEqual(['a/.gitignore']);
});

test('a member is never left out, but inherits the rules of the folders above it', async () => {
	const folder = memoryFolder('r', [
		['.gitignore', 'out/\n*.o'],
		['out/lib/a.o', ''],
		['out/lib/b/c', ''],
		['out/lib/d.el', '']
	]);
	expect(await kept({ folder, path: 'out/lib' }, { gitignore: true, globs: 'lib/\n*.el' })).toEqual(
		['out/lib/b/c']
	);
});

test('globs of the user win over .gitignore', async () => {
	const folder = memoryFolder('r', [
		['.gitignore', '*.o\n!b'],
		['a.o', ''],
		['b', ''],
		['c.o', '']
	]);
	expect(await kept({ folder }, { gitignore: true, globs: '!a.o\nb\n.*' })).toEqual(['a.o']);
});

test('presets skip folders by name, and no file of that name', async () => {
	const folder = inMemory('r', ['.git/x', 'build/x', 'a/build', 'a/x~', 'a/#x#', 'node_modules/x']);
	expect(await kept({ folder }, { presets: ['vcs', 'build', 'backups', 'later'] })).toEqual([
		'a/build',
		'node_modules/x'
	]);
});

test.each(['[ab]', '*', 'a?', '!a', '#a', 'a ', '...', 'a\\b', '(a|b)+$'])(
	'the glob for %j skips only that',
	async (name) => {
		const folder = inMemory('r', [`${name}/x`, 'a/x', 'ab/x', `z/${name}/x`]);
		expect(await kept({ folder }, { globs: literalGlob(`${name}/`) })).toEqual([
			'a/x',
			'ab/x',
			`z/${name}/x`
		]);
	}
);

test('no text makes the rules fail', () =>
	fc.assert(
		fc.asyncProperty(
			fc.string({ unit: fc.constantFrom(...'ab/*?[]!^-\\ \n(){}+'), maxLength: 12 }),
			async (globs) => {
				const files = ['a/b', 'b'];
				const found = await kept({ folder: inMemory('r', files) }, { globs });
				expect(files).toEqual(expect.arrayContaining(found));
				expect(fileFilter(globs)('a/b')).toBeTypeOf('boolean');
			}
		),
		{ seed: 4, numRuns: 2000 }
	));

test('a file filter takes globs to include and to exclude', () => {
	const paths = ['a.el', 'b.c', 'test/c.el', 'lisp/d.el'];
	expect(paths.filter(fileFilter('*.el, !test/'))).toEqual(['a.el', 'lisp/d.el']);
	expect(paths.filter(fileFilter('!*.el'))).toEqual(['b.c']);
	expect(paths.filter(fileFilter(' '))).toEqual(paths);
});
