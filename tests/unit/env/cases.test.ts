import { expect, test } from 'vitest';
import { readAs, valuesOf } from '../../../src/lib/env/dialects';
import { fixture, inspect, run } from './support';

/** These ask for a program, which may be installed on the user's machine. */
const INCOMPLETE = ['unknown-command', 'direnv-has-watch-log'];

for (const recorded of JSON.parse(fixture('cases.json'))) {
	const { name, files, script, base, mode = 'shell', expected, exitCode = 0 } = recorded;
	test(`${name} gives the recorded answer`, async () => {
		const { result } = await inspect(files, { file: script, base, mode });
		expect(result.variables).toEqual(expected);
		expect(result.exitCode).toBe(exitCode);
		expect(result.status).toBe(
			exitCode ? 'failed' : INCOMPLETE.includes(name) ? 'incomplete' : 'complete'
		);
	});
}

for (const [name, { text, ...recorded }] of Object.entries(JSON.parse(fixture('dialects.json')))) {
	test(`each dialect reads the ${name} line as recorded`, async () => {
		const dialects = { docker: 'docker', dotenv: 'dotenv', parseEnv: 'node', direnv: 'direnv' };
		for (const [key, dialect] of Object.entries(dialects)) {
			const reading = readAs(dialect, text);
			const rows = reading.entries.map(({ name, value }) => `${name}=${value}`);
			const wanted = typeof recorded[key] === 'string' ? 'ERROR' : recorded[key];
			expect(reading.error ? 'ERROR' : key === 'docker' ? rows : valuesOf(reading), key).toEqual(
				wanted
			);
		}
		const bash = await run({ '.env': text }, { script: '.env', base: {} });
		expect(bash.exitCode ? `ERROR ${bash.exitCode}` : bash.variables).toEqual(recorded.bash);
	});
}
