import { expect, test } from 'vitest';
import { fixture, run } from './support';

/** These ask for a program, which may be installed on the user's machine. */
const INCOMPLETE = ['unknown-command', 'direnv-has-watch-log'];

for (const { name, files, script, base, mode = 'shell', expected, exitCode = 0 } of JSON.parse(
	fixture('cases.json')
)) {
	test(`${name} gives the recorded answer`, async () => {
		const result = await run(files, { script, base, mode });
		expect(result.variables).toEqual(expected);
		expect(result.exitCode).toBe(exitCode);
		expect(result.status).toBe(
			exitCode ? 'failed' : INCOMPLETE.includes(name) ? 'incomplete' : 'complete'
		);
	});
}
