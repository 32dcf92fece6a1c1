import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Inspector } from '../../../src/lib/env/inspector';
import { Prompt } from '../../../src/lib/env/prompt';
import { which } from '../../../src/lib/env/search-path';
import { Files } from '../../../src/lib/env/shell/files';
import { memoryFolder } from '../../../src/lib/files';
import { NodeFolder } from '../../../src/lib/files/node';
import { lacks, writeTree } from '../../support/disk';
import { BASE, inspect, queryFor, realBash, scratch, told } from './support';

describe('finding the script', () => {
	const files = {
		'.envrc': '',
		'a/.env': '',
		'a/b/x.py': '',
		'a/b/y.c': '',
		'c/.envrc': '',
		'a/.venv/bin/activate': ''
	};
	const scriptFor = async (query, more = {}) =>
		(await inspect({ ...files, ...more }, query)).script;

	test.each([
		['a/b/x.py', ['.envrc'], '.envrc'],
		['c/new.txt', ['.envrc'], 'c/.envrc'],
		['/project/c', ['.envrc'], 'c/.envrc'],
		['a/b/x.py', ['.none', '.env'], 'a/.env'],
		['a/b/x.py', ['.envrc', '.env'], '.envrc'],
		['a/b/x.py', ['.venv/bin/activate'], 'a/.venv/bin/activate'],
		['c/new.txt', ['/project/a/.env'], 'a/.env'],
		['a/.env', ['.envrc'], 'a/.env'],
		['c', ['.env'], undefined]
	])('%s with %j gets %s', async (file, names, script) => {
		expect(await scriptFor({ file, names })).toBe(script);
	});

	test.each([
		['((nil . ((buffer-env-file . ".env"))))', 'a/.env', 'a/.env'],
		['\ufeff((nil (buffer-env-script-name "x" ".env")))\r\n', 'a/.env', 'a/.env'],
		[
			'((python-mode (buffer-env-script-name . ".env")) (nil (buffer-env-file)))',
			'a/.env',
			undefined
		],
		[
			'(("a/b" (nil (buffer-env-file . ".env"))) ("c" (nil (buffer-env-file))))',
			'a/.env',
			'a/.env'
		],
		['((nil (subdirs) (buffer-env-file . ".env")))', '.envrc', '.envrc'],
		['((nil (eval . (setq buffer-env-file ".env"))', '.envrc', '.envrc']
	])('.dir-locals.el with %s', async (text, python, c) => {
		const more = { '.dir-locals.el': text };
		expect(await scriptFor({ file: 'a/b/x.py' }, more)).toBe(python);
		expect(await scriptFor({ file: 'a/b/y.c' }, more)).toBe(c);
	});

	test('a fixed path outside the folder is incomplete, and a file outside is refused', async () => {
		expect((await inspect(files, { names: ['/etc/envrc'] })).result.status).toBe('incomplete');
		await expect(inspect(files, { file: '../x' })).rejects.toThrow('outside /project');
	});
});

test('a result is cached until a file that was read or looked for changes', async () => {
	const files = {
		'.envrc': 'export A=$(cat a) B=$(echo d/*)\n. ./local || :\necho x > a\n',
		a: '1',
		'd/1': ''
	};
	const root = scratch(files);
	const inspector = new Inspector(new NodeFolder(root));
	const after = async (changes) => {
		writeTree(root, changes);
		const { cached, result } = await inspector.inspect(queryFor(files));
		return [cached, result?.variables.A, result?.variables.B];
	};
	expect(await after({})).toEqual([false, '1', 'd/1']);
	expect(readFileSync(join(root, 'a'), 'utf8')).toBe('1');
	expect(await after({ unrelated: 'x' })).toEqual([true, '1', 'd/1']);
	expect(await after({ a: '22' })).toEqual([false, '22', 'd/1']);
	expect(await after({ 'd/2': '' })).toEqual([false, '22', 'd/1 d/2']);
	expect(await after({ local: 'A=3' })).toEqual([false, '3', 'd/1 d/2']);
	rmSync(join(root, 'd'), { recursive: true });
	expect(await after({})).toEqual([false, '3', 'd/*']);
	expect(await after({ '.envrc': 'export A=untrusted' })).toEqual([false, undefined, undefined]);
});

test('no folder is listed, and no file opened, that the script does not touch', async () => {
	const files = { '.envrc': 'export A=$(< a)', a: '1', b: '', 'big/c': '' };
	const folder = memoryFolder('project', Object.entries(files));
	const [get, found] = [folder.get.bind(folder), new Set()];
	folder.list = () => expect.unreachable();
	folder.get = (name) => get(name).then((entry) => (entry && found.add(name), entry));
	await new Inspector(folder).inspect(queryFor(files));
	expect([...found]).toEqual(['.envrc', 'a']);
});

test('each variable and PATH entry has the file and line that set it', async () => {
	const files = {
		'.envrc': '. lib/f.sh\nadd bin\nPATH=$PATH:/bin:none\n(export A=lost)\ndotenv\nunset LANG\n',
		'lib/f.sh': 'add() {\n  PATH=$PWD/$1:$PATH\n}\n',
		'.env': '# note\nA=1\n',
		'bin/tool': ''
	};
	const { result, path } = await inspect(files, { mode: 'direnv' });
	expect(result.history.A).toMatchObject([
		{ file: '.env', line: 2, via: [{ file: '.envrc', line: 5 }] }
	]);
	expect(result.history.LANG).toMatchObject([{ line: 6, value: undefined }]);
	expect(path.map((at) => [at.text, at.state, at.duplicateOf, at.addedAt?.line])).toEqual([
		['/project/bin', 'present', undefined, 2],
		['/usr/bin', 'outside', undefined, undefined],
		['/bin', 'outside', undefined, undefined],
		['/bin', 'outside', 2, 3],
		['none', 'missing', undefined, 3]
	]);
	const view = new Files(memoryFolder('project', Object.entries(files)), { root: '/project' });
	expect(await which(view, path, 'tool')).toEqual([{ path: 'bin/tool', after: [] }]);
});

test.each([
	[{ '.envrc': '#\nexport A=1\r\n' }, {}, '.envrc:2 Lines end in \\r'],
	[{ '.envrc': '\ufeff#\n:' }, {}, '.envrc:1 This file starts with a BOM'],
	[{ '.envrc': Buffer.from('\ufeffexport A=1\n', 'utf16le') }, {}, 'seems to be utf-16le'],
	[
		{ '.envrc': Buffer.from('#\nexport A=caf\xe9\n', 'latin1') },
		{},
		'.envrc:2 This file is not UTF-8'
	],
	[{ '.env': 'B=1\nA=pa$s#x\n' }, { file: '.env' }, '.env:2 Programs read A differently'],
	[{ '.env': 'export A=1\n' }, { file: '.env', mode: 'node' }, 'fails in docker'],
	[{ '.envrc': '', 'a/.envrc': ':' }, { file: 'a' }, 'a/.envrc:1 This script hides .envrc'],
	[
		{ '.envrc': 'export A=1', '.env.example': 'A=\nB=x y\n' },
		{},
		'.env.example:2 Missing from the environment: B'
	],
	[{ '.envrc': 'PATH_add bin' }, {}, 'PATH_add is a function of direnv']
])('warning %#', async (files, query, warning) => {
	expect(told((await inspect(files, query)).result.warnings)).toContainEqual(
		expect.stringContaining(warning)
	);
});

test('a sound project has no warning', async () => {
	const files = {
		'.envrc': 'dotenv',
		'.env': 'A=1\n',
		'a/.envrc': 'source_up',
		'a/.env.example': 'A='
	};
	expect((await inspect(files, { file: 'a', mode: 'direnv' })).result.warnings).toEqual([]);
});

test('Compose expands defaults, and the readers need no trust', async () => {
	const files = { '.env': 'A=${N:-d}$$ # c\nB="$A\\t${HOME}"\nC=\'$A\'\n' };
	const { result } = await inspect(files, { file: '.env', mode: 'compose', trusted: [] });
	expect(result.variables).toEqual({ ...BASE, A: 'd$', B: 'd$\t/home/user', C: '$A' });
});

test('the prompt keeps its state, and outlives a limit', async () => {
	const folder = memoryFolder('project', [['a/bin/hi', '#!/bin/sh\necho "hi $X"']]);
	const prompt = new Prompt(
		folder,
		{ root: '/project', base: { PATH: '/project/a/bin:/bin' } },
		'shell',
		'a'
	);
	expect((await prompt.run('export X=1; cd bin; f() { f; }; f')).notes[0]).toMatch(/recursion/);
	expect(await prompt.run('hi; pwd')).toEqual({
		output: 'hi 1\n/project/a/bin\n',
		status: 0,
		notes: []
	});
});

test.skipIf(lacks('python3'))('a real virtualenv activates as in bash', async () => {
	const root = join(scratch(), 'my project');
	execFileSync('python3', ['-m', 'venv', '--without-pip', join(root, '.venv')]);
	const script = '.venv/bin/activate';
	// As in a browser, the links in bin/ are not there.
	const files = Object.fromEntries(
		[script, '.venv/pyvenv.cfg'].map((path) => [path, readFileSync(join(root, path))])
	);
	const { result, path } = await inspect(files, { root, names: [script] });
	expect(result).toMatchObject({ status: 'complete', warnings: [] });
	expect(result.variables).toEqual(realBash(root, script).variables);
	const view = new Files(memoryFolder('project', Object.entries(files)), { root });
	expect(await which(view, path, 'python')).toMatchObject([
		{ link: expect.stringContaining('python') }
	]);
	expect((await inspect(files, { names: [script] })).result.warnings).toMatchObject([
		{ fix: { root } }
	]);
	const undone = await inspect({ ...files, '.envrc': `. ${script}; deactivate` }, { root });
	expect(undone.result.variables.PATH).toBe(BASE.PATH);
});
