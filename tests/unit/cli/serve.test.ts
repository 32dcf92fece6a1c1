import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { portFlags, startTracker } from '../../support/debbugs/server';
import { wire } from '../../support/debbugs/wire';
import { writeTree } from '../../support/disk';
import { COMMAND, startSite } from '../../support/site';

const tracker = await startTracker();
const site = await startSite(portFlags(tracker));
afterAll(() => [site, tracker].forEach((server) => server.stop()));

/** Starts the command. The result fills as it prints and ends. */
function fringe(args, env = {}) {
	const child = spawn(process.execPath, [COMMAND, ...portFlags(tracker), ...args], { env });
	const result = { out: '', err: '', status: undefined };
	child.stdout.on('data', (data) => (result.out += data));
	child.stderr.on('data', (data) => (result.err += data));
	child.on('close', (status) => (result.status = status));
	onTestFinished(() => void child.kill());
	return result;
}

const soon = (read) => expect.poll(read, { timeout: 60_000 });

async function urlOf(result) {
	await soon(() => result.out).toMatch(/^Fringe is at http:\/\/127\.0\.0\.1:\d+\/\n$/);
	return /http\S+/.exec(result.out)[0];
}

/** Unlike `fetch`, this sends the path and the headers as they are written. */
async function ask(path, options = {}, body = undefined) {
	const [response] = await once(request(site.url, { path, ...options }).end(body), 'response');
	return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

describe('flags', () => {
	test.each([
		[['--port', 'abc'], '--port takes a number from 0 to 65535, not "abc"'],
		[['--port=65536'], 'not "65536"'],
		[['--port'], "'--port <value>' argument missing"],
		[['--prot', '1'], "'--prot'. See fringe --help."],
		[['--no-open=yes'], "'--no-open' does not take an argument"],
		[['archvie'], "'archvie'. See fringe --help."],
		[['--port', '-1'], "'--port'"],
		[['--debbugs', 'own'], 'NAME=CGI_URL'],
		[['--debbugs', 'own=bugs.example'], 'must start with http:// or https://'],
		[['--debbugs', 'own=http://me:word@127.0.0.1/'], 'cannot hold a user or a password']
	])('%j gets one line that names the mistake', async (args, message) => {
		const result = fringe(['--no-open', ...args]);
		await soon(() => result.status).toBe(2);
		expect(result.err).toMatch(/^fringe: .*\n$/);
		expect([result.out, result.err]).toEqual(['', expect.stringContaining(message)]);
	});

	test('--help lists them', async () => {
		const result = fringe(['--help']);
		await soon(() => result.status).toBe(0);
		expect(result.out).toContain('[--port N] [--no-open] [--debbugs NAME=CGI_URL]');
	});

	test('a port that was asked for and is taken is an error', async () => {
		const { port } = new URL(site.url);
		const result = fringe(['--no-open', '--port', port]);
		await soon(() => result.status).toBe(2);
		expect(result.err).toContain(`Port ${port} is in use`);
	});

	test('when the usual port is taken, it moves and warns', async () => {
		const holder = createServer().listen(3746, '127.0.0.1');
		// If another program has the port, that does as well.
		await once(holder, 'listening').catch(() => {});
		onTestFinished(() => void holder.close());
		const result = fringe(['--no-open']);
		expect(await urlOf(result)).not.toContain(':3746/');
		await soon(() => result.err).toContain('Port 3746 is in use');
	});

	test.runIf(process.platform === 'linux')('it opens a browser, or serves without', async () => {
		const dir = mkdtempSync(join(tmpdir(), 'fringe-open-'));
		onTestFinished(() => rmSync(dir, { recursive: true }));
		const without = fringe(['--port', '0'], { PATH: dir });
		await soon(() => without.err).toBe('Open that URL in a browser.\n');
		expect((await fetch(await urlOf(without))).status).toBe(200);

		const log = join(dir, 'opened');
		writeTree(dir, { 'xdg-open': `#!/bin/sh\necho "$1" >> '${log}'\n` });
		chmodSync(join(dir, 'xdg-open'), 0o755);
		await urlOf(fringe(['--port', '0', '--no-open'], { PATH: dir }));
		const url = await urlOf(fringe(['--port', '0'], { PATH: dir }));
		await soon(() => existsSync(log) && readFileSync(log, 'utf8')).toBe(`${url}\n`);
	});
});

describe('the server', () => {
	test('serves pages, and adds their final slash', async () => {
		expect(await ask('/bugs/')).toMatchObject({
			status: 200,
			headers: { 'content-type': expect.stringContaining('text/html') }
		});
		expect((await ask('/bugs?port=own&bug=1')).headers.location).toBe('/bugs/?port=own&bug=1');
	});

	test.each(['/nothing/', '/../package.json', '/%2e%2e/package.json', '/%'])(
		'has nothing at %s',
		async (path) => expect((await ask(path)).status).toBe(404)
	);

	test('relays to the trackers of --debbugs', async () => {
		expect(JSON.parse((await ask('/relay/ports')).body).ports).toEqual(
			['gnu', 'debian', 'own'].map((name) => `${name}=${tracker.cgi}`)
		);
		const call = wire('get_bugs-tag.request.xml');
		const { body } = await ask('/relay/gnu/soap.cgi', { method: 'POST' }, call);
		expect(body).toBe(String(wire('get_bugs-tag.response.xml')));
	});

	test('relays only for its own names and pages', async () => {
		const status = async (headers) => (await ask('/relay/ports', { headers })).status;
		expect(await status({ Host: `localhost:${new URL(site.url).port}` })).toBe(200);
		expect(await status({ Host: 'rebound.example' })).toBe(403);
		expect(await status({ Origin: 'https://site.example' })).toBe(403);
	});

	test('answers requests that it cannot take, and goes on', async () => {
		const large = await ask('/relay/own/soap.cgi', { method: 'POST' }, Buffer.alloc(3 << 20));
		expect(large.status).toBe(413);
		expect((await ask('/relay/ports', { method: 'TRACE' })).status).toBe(400);
		expect((await ask('/relay/ports', { headers: { Host: 'a b' } })).status).toBe(400);
		expect((await ask('/relay/ports')).status).toBe(200);
	});
});
