// Scripts that run in Fringe and in the real program, whose answers must be the same.
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { lacks } from '../../support/disk';
import { BASE, fromNul, realBash, run, scratch, scriptsIn } from './support';

const FILES = {
	'vars.txt': '# note\nA=1\n\nB="two"\nC=x=y\n',
	'package.json': '{"name": "kite", "engines": {"node": ">=20", "npm": "it\'s"}}',
	'sub/one.sh': 'echo "$# $1 $BASH_SOURCE"\nexport ONE=$PWD\n',
	'sub/two.sh': '',
	'sub/empty': '',
	'sub/.hidden': '',
	'sub/deep/three.sh': '',
	'mixed/a': '',
	'mixed/B': '',
	'mixed/_c': ''
};

/** Keeps what the script prints, and drops errors, whose wording is each shell's own. */
const COMMAND = '. "$0" >&2 2>/dev/null && env -0';

for (const name of ['language', 'tools']) {
	describe.skipIf(lacks('bash') || process.platform !== 'linux')(`${name}, beside bash`, () => {
		for (const script of scriptsIn(`${name}.txt`)) {
			test.skipIf(script.includes('jq ') && lacks('jq'))(script.slice(0, 70), async () => {
				const files = { ...FILES, '.envrc': script };
				const root = scratch(files);
				const { exitCode, variables, messages, gaps } = await run(files, {
					root,
					command: COMMAND
				});
				expect({ exitCode, variables, messages, gaps }).toEqual({
					...realBash(root, '.envrc', COMMAND),
					gaps: []
				});
			});
		}
	});
}

describe.skipIf(lacks('direnv'))('beside direnv', () => {
	for (const script of scriptsIn('direnv.txt')) {
		test(script.slice(0, 70), async () => {
			const files = { ...FILES, '.envrc': script };
			const [root, base] = [scratch(files), { ...BASE, HOME: scratch() }];
			const direnv = (...args) =>
				spawnSync('direnv', args, { cwd: root, env: base, encoding: 'utf8' });
			direnv('allow');
			const real = direnv('exec', '.', '/usr/bin/env', '-0');
			const { status, variables } = await run(files, { root, base, mode: 'direnv' });
			expect({ status, variables }).toEqual({
				status: real.status ? 'failed' : 'complete',
				variables: fromNul(real.stdout)
			});
		});
	}
});
