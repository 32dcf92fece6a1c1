import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, describe, expect, test } from 'vitest';
import { mount } from '../../../src/cli/mount';
import { parsePort } from '../../../src/lib/bugs/ports';
import { relay } from '../../../src/lib/bugs/relay/relay';
import { MAX_AT_ONCE, MAX_RETRIES, relayPorts } from '../../../src/lib/bugs/transport';
import { FAILURES } from '../../support/debbugs/failures';
import { listen } from '../../support/debbugs/server';
import { clientOf, useTracker } from './support';

const tracker = await useTracker();
const ports = [parsePort(`own=${tracker.cgi}`)];
const relaying = await listen(mount((request) => relay(request, { ports })));
afterAll(() => relaying.stop());

describe.each([
	['direct', undefined],
	['by a relay', relaying.url]
])('%s', (_, relay) => {
	const ask = (options = {}) => clientOf(tracker, { relay, ...options }).newestBugs(3);

	test.each(FAILURES)('%s has its own message', async (_, answer, message) => {
		tracker.intercept = (_, response) => answer(response);
		await expect(ask()).rejects.toThrow(message);
		const passing = /429|503|cut off/.test(message.source);
		expect(tracker.received).toHaveLength(passing ? 1 + MAX_RETRIES : 1);
	});

	test('silence times out, and is not asked again', async () => {
		tracker.intercept = () => true;
		await expect(ask({ timeoutMs: 300 })).rejects.toThrow('did not answer in 0.3 s');
		expect(tracker.received.length).toBeLessThanOrEqual(1);
	});

	test('a tracker that hangs up cannot be reached', async () => {
		tracker.intercept = (_, response) => response.destroy();
		await expect(ask()).rejects.toThrow(/cannot reach 127.0.0.1/i);
	});

	test('a passing failure is tried again, each time later', async () => {
		const waits = [];
		tracker.intercept = (_, response) => waits.length < 2 && response.writeHead(502).end();
		expect(await ask({ backOffMs: 10, onwait: (s) => waits.push(s) })).toEqual([1014, 1015, 1016]);
		expect(waits).toEqual([0.01, 0.02]);
	});

	test('Retry-After is waited for', async () => {
		const times = [];
		tracker.intercept = (_, response) =>
			times.push(Date.now()) === 1 && response.writeHead(429, { 'Retry-After': '1' }).end();
		await ask();
		expect(times[1] - times[0]).toBeGreaterThanOrEqual(1000);
	});

	test.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
		'a long Retry-After holds back later requests too',
		async (wait) => {
			tracker.intercept = (_, response) => response.writeHead(429, { 'Retry-After': wait }).end();
			const client = clientOf(tracker, { relay });
			await expect(client.newestBugs(3)).rejects.toThrow(/Try again in 3\d\d\d s/);
			await expect(client.getMbox(1001)).rejects.toThrow('429');
			expect(tracker.received).toHaveLength(1);
		}
	);

	test('few requests run at once', async () => {
		let [running, most] = [0, 0];
		tracker.intercept = async () => {
			most = Math.max(most, ++running);
			await sleep(30);
			running--;
		};
		const client = clientOf(tracker, { relay });
		await Promise.all(Array.from({ length: 12 }, () => client.newestBugs(3)));
		expect(most).toBeLessThanOrEqual(MAX_AT_ONCE);
		expect(tracker.received).toHaveLength(12);
	});

	test('cancelling closes the connection to the tracker', async () => {
		const cancel = new AbortController();
		const closed = new Promise((resolve) => {
			tracker.intercept = (_, response) => (cancel.abort(), response.on('close', resolve));
		});
		const asking = clientOf(tracker, { relay }).newestBugs(3, cancel.signal);
		await expect(asking).rejects.toMatchObject({ name: 'AbortError' });
		await closed;
	});
});

test('a relay lists its ports, and a host without one is told apart', async () => {
	expect(await relayPorts(relaying.url)).toEqual(ports);
	const host = await listen((_, response) => response.end('<html>The front page</html>'));
	await expect(relayPorts(host.url)).rejects.toThrow('no bug relay');
	await expect(clientOf(tracker, { relay: host.url }).getMbox(1)).rejects.toThrow('npm start');
	host.stop();
});
