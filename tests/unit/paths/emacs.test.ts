import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { NodeFolder } from '../../../src/lib/files/node';
import { directoriesText, loadPathForm, shadowsText } from '../../../src/lib/paths/export';
import { findShadows, resolveName } from '../../../src/lib/paths/shadows';
import { lacks } from '../../support/disk';
import { fullName, inMemory, onDisk, walked } from './support';

const FILES = [
	'a/x.el',
	'a/x.elc',
	'a/subdirs.el',
	'a/README',
	'a/term/t.el',
	'b/x.el',
	'b/y.el.gz',
	'b/subdirs.el',
	'b/README',
	'b/term/t.elc',
	'c/x.elc',
	'c/y.elc',
	'c/z',
	'c/z.el'
];

/** The path below a new tree, and a way to print a form in an Emacs that has loaded its export. */
async function withEmacs(paths) {
	const dir = onDisk(Object.fromEntries(paths.map((path) => [path, ''])));
	const iterator = await walked(new NodeFolder(dir));
	const file = join(onDisk({}), 'path.el');
	writeFileSync(
		file,
		loadPathForm(iterator.cached, () => `${dir}/`)
	);
	const emacs = (form) => {
		const ours = `(let ((load-path (butlast load-path (length before)))) ${form})`;
		const args = [
			'-Q',
			'--batch',
			'--eval',
			"(progn (require 'shadow) (require 'jka-compr) (setq before (copy-sequence load-path)))",
			'-l',
			file
		];
		const env = { ...process.env, LC_ALL: 'C.UTF-8' };
		const output = execFileSync('emacs', [...args, '--eval', `(princ ${ours})`], {
			env,
			encoding: 'utf8'
		});
		return output.replaceAll(`${dirname(dir)}/`, '');
	};
	return { iterator, emacs, root: basename(dir) };
}

describe.skipIf(lacks('emacs'))('beside Emacs', () => {
	test('the load-path form reads back as the directories, whatever their names', async () => {
		const odd = ['") (error "x") ("', '\f\n;; Local Variables:', 'a\\', 'é😀', '~root'];
		const { emacs, root } = await withEmacs(odd.map((name) => `${name}/`));
		const expected = [root, ...odd.sort().map((name) => `${root}/${name}`)];
		expect(emacs('(mapconcat #\'identity load-path "|")').split('|')).toEqual(expected);
	});

	test('libraries shadow each other as in list-load-path-shadows', async () => {
		const { iterator, emacs } = await withEmacs(FILES);
		const hides = (text) =>
			text
				.split('\n')
				.filter((line) => line.includes(' hides '))
				.sort();
		const ours = hides(shadowsText(findShadows(iterator.cached).filter(({ library }) => library)));
		expect(ours).toHaveLength(4);
		expect(ours).toEqual(hides(emacs('(list-load-path-shadows t)')));
	});

	test('the winner is the file that locate-library gives', async () => {
		const { iterator, emacs } = await withEmacs(FILES);
		const names = ['x', 'x.el', 'y', 'z', 'term/t', 'README'];
		const winners = await Promise.all(
			names.map(async (name) => (await resolveName(iterator, name))[0])
		);
		const list = names.map((name) => `"${name}"`).join(' ');
		expect(winners.map(fullName)).toEqual(
			emacs(`(mapconcat #'locate-library '(${list}) "|")`).split('|')
		);
	});
});

test('other files shadow each other by their whole name', async () => {
	const { cached } = await walked(inMemory('r', FILES));
	expect(shadowsText(findShadows(cached).filter(({ library }) => !library))).toBe(
		'r/a/README hides r/b/README\n'
	);
});

test('a name resolves to all its copies in path order, or to none', async () => {
	const iterator = await walked(inMemory('r', FILES));
	expect((await resolveName(iterator, 'x')).map(fullName)).toEqual([
		'r/a/x.elc',
		'r/a/x.el',
		'r/b/x.el',
		'r/c/x.elc'
	]);
	for (const name of ['READ', 'term', 'term/', '../a/x.el'])
		expect(await resolveName(iterator, name)).toEqual([]);
});

test('a directory with a line break in its name still takes one row', async () => {
	const { cached } = await walked(inMemory('r', ['a\nb/', 'c d/']));
	expect(directoriesText(cached)).toBe('r/\n"r/a\\nb/"\nr/c d/\n');
});
