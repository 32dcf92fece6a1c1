// Export, import, secrets and stored records.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readAs, valuesOf } from '../../../src/lib/env/dialects';
import { FORMATS } from '../../../src/lib/env/export';
import { parseEnvironment, parseImport, parseRoot } from '../../../src/lib/env/import';
import { MASK, maskText, maskValue } from '../../../src/lib/env/secrets';
import * as records from '../../../src/lib/env/ui/records';
import samples from '../../formats/env/records-1.json';
import { lacks } from '../../support/disk';
import { BASE, fromNul, realBash, run, scratch } from './support';

const unit = fc.constantFrom(
	...'a \'"`$\\!#=~:;*\n\r\t\x01é😀',
	'$(touch x)',
	'\\n',
	'\n;; Local Variables:'
);
const values = fc.sample(fc.string({ unit, maxLength: 6 }), { seed: 5, numRuns: 200 });
const variables = { ...BASE, ...Object.fromEntries(values.map((value, i) => [`V${i}`, value])) };
const write = (format, more = {}) =>
	FORMATS[format].write({ status: 'complete', variables, removed: [], mode: 'shell', ...more });

test('every value comes back from shell and .env through real bash', () => {
	const root = scratch({
		'a.sh': write('shell'),
		'.env': write('dotenv'),
		'b.sh': write('shell', { variables: {}, removed: ['LANG'] })
	});
	expect(realBash(root, 'a.sh').variables).toEqual(variables);
	expect(realBash(root, '.env').variables).toEqual(variables);
	expect(realBash(root, 'b.sh').variables.LANG).toBeUndefined();
});

test('every value comes back from JSON and NUL through the import', () => {
	for (const format of ['json', 'nul']) expect(parseImport(write(format), {})).toEqual(variables);
});

test.each(['docker', 'compose', 'node'])('a .env file for %s is exact, or refused', (mode) => {
	let written = 0;
	for (const A of values) {
		let text;
		try {
			text = write('dotenv', { mode, variables: { A, B: '\'"' } });
		} catch (error) {
			expect(error.message).toMatch('cannot hold "A"');
			continue;
		}
		expect(valuesOf(readAs(mode, text))).toEqual({ A, B: '\'"' });
		written++;
	}
	expect(written).toBeGreaterThan(values.length / 2);
});

test.skipIf(lacks('emacs'))('every value comes back through Emacs, in one buffer only', () => {
	const cwd = scratch({ 'env.el': write('lisp') });
	const form = `(progn (with-temp-buffer (load (expand-file-name "env.el") nil t)
		(let ((coding-system-for-write 'utf-8-unix))
			(write-region (mapconcat 'identity (cons (concat "FIRST=" (car exec-path)) process-environment) "\\0") nil "out")))
		(when (getenv "V1") (kill-emacs 1)))`;
	execFileSync('emacs', ['-Q', '--batch', '--eval', form], { cwd });
	expect(fromNul(readFileSync(join(cwd, 'out'), 'utf8'))).toEqual({
		...variables,
		FIRST: '/usr/bin'
	});
});

test.skipIf(lacks('direnv'))('real direnv export json is imported', async () => {
	const script = 'PATH_add bin; export A="x\ny"; unset LANG';
	const [root, base] = [scratch({ '.envrc': script }), { ...BASE, HOME: scratch() }];
	const direnv = (...args) =>
		String(execFileSync('direnv', args, { cwd: root, env: base, stdio: 'pipe' }));
	direnv('allow');
	const ours = await run(script, { root, base, mode: 'direnv' });
	expect(parseImport(direnv('export', 'json'), base)).toEqual(ours.variables);
});

test('pasted rows may span lines, and a mistyped one is named', () => {
	expect(parseEnvironment('\ufeffA=1=2\r\n\r\nB=x\n y\nC=\n\n', 'Base')).toEqual({
		A: '1=2',
		B: 'x\n y',
		C: ''
	});
	expect(() => parseEnvironment('A=1\nexport B=2', 'Base')).toThrow('Base, line 2');
	expect(parseRoot(' ~/a/ ', BASE)).toBe('/home/user/a');
	expect(() => parseRoot('C:\\a', BASE)).toThrow('must start with /');
});

test('secrets are masked by name, by shape and where they turn up again', () => {
	for (const name of ['API_KEY', 'db_password', 'GITHUB_TOKEN', 'SECRET_KEY_BASE', 'PGPASSWORD']) {
		expect(maskValue(name, 'x', [])).toBe(MASK);
	}
	for (const name of ['PATH', 'PWD', 'KEYMAP', 'SSH_AUTH_SOCK', 'TOKEN_FILE', 'AUTHOR']) {
		expect(maskValue(name, 'x', [])).toBe('x');
	}
	expect(maskValue('URL', 'pg://me:pw@host/db', [])).toBe(`pg://me:${MASK}@host/db`);
	expect(maskText('got hunter2; TOKEN="a b" KEY=$(cat k)', ['hunter2'])).toBe(
		`got ${MASK}; TOKEN="${MASK}" KEY=$(cat k)`
	);
});

test('each stored record of version 1 opens', () => {
	expect(Object.keys(samples)).toHaveLength(4);
	for (const [name, sample] of Object.entries(samples))
		expect(records[name].open(sample)).toEqual(sample.data);
});
