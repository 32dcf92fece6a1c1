// What a browser cannot know, and scripts that never end.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DIALECTS, readAs } from '../../../src/lib/env/dialects';
import { parseImport } from '../../../src/lib/env/import';
import { fixture, inspect, run, scriptsIn } from './support';

test.each([
	'export A=$(git rev-parse HEAD)',
	'nix develop 2>/dev/null || true',
	'( eval "$(pyenv init -)" ) &>/dev/null; :',
	'[ -f ~/.secrets ] && . ~/.secrets; :',
	'export A=$(cat ../other/file)',
	'export A=$(echo /opt/*)',
	'command -v guix >/dev/null && export A=1; :',
	'export A=$RANDOM',
	'export A=$(mktemp)',
	'export A=$(date +%F)',
	'export UID=1000',
	'export HOSTNAME',
	'GROUPS=admin',
	'coproc cat',
	"awk '{ print'",
	'export A=$(echo a:b | awk -v RS= 1)',
	"export A=$(echo é | awk '{print length}')",
	'export A=$(echo a | sed "w out")',
	'export A=$(echo a | sort --random-sort)'
])('%s is incomplete at its line', async (line) => {
	const { status, gaps } = await run({ '.envrc': '. ./lib.sh\n', 'lib.sh': `\n${line}\n` });
	expect([status, gaps[0].file, gaps[0].line]).toEqual(['incomplete', 'lib.sh', 2]);
});

test('answers complete a result, one question after another', async () => {
	const script = 'export A=$(git describe) B=$(< ~/b) C=$UID\nhas guix || export D=1\nuse flake\n';
	const replies = [
		{ text: 'v1\n' },
		{ text: 'b' },
		{ text: '501' },
		{ status: 1 },
		{ text: 'export E=e' }
	];
	const answers = [];
	for (const reply of replies) {
		const { gaps } = await run(script, { mode: 'direnv', answers });
		answers.push({ ...gaps[0].question, text: '', status: 0, ...reply });
	}
	const { status, variables } = await run(script, { mode: 'direnv', answers });
	expect({ status, ...variables }).toMatchObject({
		status: 'complete',
		A: 'v1',
		B: 'b',
		C: '501',
		D: '1',
		E: 'e'
	});
});

test('a script that was opened alone knows nothing of its neighbours', async () => {
	const { result } = await inspect({ '.envrc': '[ ! -f .env ] || . ./.env' }, { partial: true });
	expect(result.gaps).toMatchObject([
		{ line: 1, message: '/project/.env is not among the opened files' }
	]);
});

test.each([
	['if true; then\n:', /unexpected end of file/],
	['echo "open\n\n', /matching `"'/],
	['while :; do :; done', /endless loop/],
	['f() { f; }; f', /endless recursion/],
	['. ./.envrc', /endless recursion/],
	['f() { f | f; }; f', /endless recursion/],
	['echo a | sed ":a;ba"', /endless loop/],
	['A=a; while :; do A=$A$A; done', /grew past/],
	['echo {1..999999999}', /grew past/],
	[`echo ${'$('.repeat(5000)}`, /nested more than/]
])('%# fails with a message and its line', async (script, message) => {
	const { status, failure, variables } = await run(`# note\n${script}`);
	expect([status, failure.file, failure.line, variables]).toEqual(['failed', '.envrc', 2, {}]);
	expect(failure.message).toMatch(message);
});

/** Seeded copies of samples, with pieces cut out and put in. */
function mutants(samples, numRuns) {
	const piece = fc.constantFrom('', ...'"\'`$(){}[]<>|&;\\#=*!\n\r\0é\ufeff', '${', '$((', '<<');
	const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 4 });
	const apply = (text, [at, cut, put]) =>
		text.slice(0, at % text.length) + put + text.slice((at % text.length) + cut);
	const mutant = fc
		.tuple(fc.constantFrom(...samples), edits)
		.map(([text, all]) => all.reduce(apply, text));
	return fc.sample(mutant, { seed: 3, numRuns });
}

test('a damaged script gives a result or a located error, and never a crash', async () => {
	const samples = [...scriptsIn('language.txt'), ...scriptsIn('tools.txt')];
	for (const script of mutants(
		samples.filter((text) => !/while|until|for \(\(/.test(text)),
		600
	)) {
		const { failure } = await run(script);
		if (!failure) continue;
		expect.soft(failure.line, script).toBeGreaterThan(0);
		expect
			.soft(failure.message, script)
			.not.toMatch(/undefined|is not a func|Cannot conv|Invalid|call stack/);
	}
});

test('a damaged .env file or import gives values or a located error', () => {
	const lines = Object.values(JSON.parse(fixture('dialects.json'))).map(({ text }) => text);
	for (const text of mutants([...lines, lines.join(''), '{"A":"1","B":null}'], 3000)) {
		for (const dialect of DIALECTS) {
			const { entries, error } = readAs(dialect, text);
			for (const { line } of error ? [error] : entries) {
				expect(line >= 1 && line <= text.split(/\r|\n/).length, `${dialect}: ${text}`).toBe(true);
			}
		}
		try {
			parseImport(text, {});
		} catch (error) {
			expect(error.message).toMatch(/^The import|nothing to import/);
		}
	}
});
