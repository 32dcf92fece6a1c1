import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { Inspector } from '../../../src/lib/env/inspector';
import { defaultCommand, SHELL_OWN } from '../../../src/lib/env/kinds';
import { newMachine, runScript } from '../../../src/lib/env/run';
import { memoryFolder } from '../../../src/lib/files';
import { writeTree } from '../../support/disk';

export const BASE = { HOME: '/home/user', PATH: '/usr/bin:/bin', LANG: 'C.UTF-8' };

export const fixture = (name) =>
	readFileSync(join(import.meta.dirname, '../../fixtures/env', name), 'utf8');

/** Runs `.envrc` in a folder made of `files`, or of that one script. */
export async function run(files, request = {}) {
	const folder = memoryFolder(
		'project',
		Object.entries(typeof files === 'string' ? { '.envrc': files } : files)
	);
	const defaults = {
		root: '/project',
		base: BASE,
		script: '.envrc',
		mode: 'shell',
		system: 'Linux'
	};
	const all = { ...defaults, ...request };
	return runScript(newMachine(folder, all, all.mode), all);
}

/** A folder on disk that lasts for the running test. */
export function scratch(files = {}) {
	const root = realpathSync(mkdtempSync(join(tmpdir(), 'fringe-env-')));
	onTestFinished(() => rmSync(root, { recursive: true, force: true }));
	return writeTree(root, files);
}

export function fromNul(output) {
	const pairs = output
		.split('\0')
		.filter(Boolean)
		.map((entry) => entry.split(/=(.*)/s, 2));
	return Object.fromEntries(
		pairs.filter(
			([name]) =>
				!SHELL_OWN.includes(name) && !/^DIRENV_(DIR|FILE|DIFF|WATCHES|IN_ENVRC)$/.test(name)
		)
	);
}

/** What real bash makes of a script, with the command that Fringe uses. */
export function realBash(root, script = '.envrc', command = defaultCommand(script)) {
	const path = join(root, script);
	const options = {
		cwd: join(path, '..'),
		env: BASE,
		encoding: 'utf8',
		stdio: ['ignore', 'pipe', 'pipe']
	};
	const { status, stdout, stderr } = spawnSync('bash', ['-c', command, path], options);
	return { exitCode: status, variables: status === 0 ? fromNul(stdout) : {}, messages: stderr };
}

/** The scripts of a fixture, in which a blank line ends each. */
export const scriptsIn = (name) =>
	fixture(name)
		.trim()
		.split('\n\n')
		.map((script) => `${script}\n`);

/** A query in which every one of `files` is trusted. */
export function queryFor(files, query = {}) {
	const trusted = Object.values(files).map((text) =>
		createHash('sha256').update(text).digest('hex')
	);
	return {
		root: '/project',
		base: BASE,
		file: '',
		mode: 'shell',
		names: ['.envrc'],
		system: 'Linux',
		trusted,
		...query
	};
}

export function inspect(files, query = {}) {
	return new Inspector(memoryFolder('project', Object.entries(files))).inspect(
		queryFor(files, query)
	);
}

/** Remarks as `file:line message`. */
export const told = (remarks) =>
	remarks.map(({ file, line, message }) => `${file}:${line} ${message}`);
