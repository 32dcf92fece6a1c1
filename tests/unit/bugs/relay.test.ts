import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/shell.js';
import { parsePort } from '../../../src/lib/bugs/ports';
import { MAX_REQUEST_BYTES, relay } from '../../../src/lib/bugs/relay/relay';
import { CHALLENGE } from '../../support/debbugs/failures';
import { wire } from '../../support/debbugs/wire';
import { useTracker } from './support';

const tracker = await useTracker();
/** A server that the relay has not been told of. */
const other = await useTracker();
const SOAP = { method: 'POST', body: wire('get_bugs-package.request.xml') };
const MBOX = 'own/bugreport.cgi?bug=1005&mbox=yes';

const requestFor = (path, init = {}) => new Request(`http://localhost/relay/${path}`, init);
const call = (path, init = {}, options = {}) =>
	relay(requestFor(path, init), {
		ports: [parsePort(`own=${tracker.cgi}`)],
		hosts: ['localhost'],
		...options
	});
const bytesOf = async (response) => Buffer.from(await response.arrayBuffer());
const verdict = ({ status, headers }) => `${status} ${headers.get('Fringe-Relay')}`;

test('SOAP calls and mboxes pass byte for byte', async () => {
	expect(await bytesOf(await call('own/soap.cgi', SOAP))).toEqual(
		wire('get_bugs-package.response.xml')
	);
	expect(await bytesOf(await call(MBOX))).toEqual(wire('mbox-latin1.response.mbox'));
});

test.each([
	['own/pkgreport.cgi?pkg=quill', {}, 400],
	['own/bugreport.cgi?bug=1005', {}, 400],
	['own/bugreport.cgi?bug=1005;att=1&mbox=yes', {}, 400],
	['own/soap.cgi', {}, 400],
	['own/soap.cgi', { ...SOAP, method: 'PUT' }, 400],
	['own/soap.cgi', { ...SOAP, body: 'a=b' }, 400],
	['own/soap.cgi', { ...SOAP, body: '<Envelope><Body><other/></Body></Envelope>' }, 400],
	['own/soap.cgi', { ...SOAP, body: ' '.repeat(MAX_REQUEST_BYTES + 1) }, 413],
	['unknown/soap.cgi', SOAP, 404],
	[MBOX, { headers: { Host: 'rebound.example' } }, 403],
	[MBOX, { headers: { Origin: 'https://site.example' } }, 403],
	[MBOX, { headers: { Origin: 'http://localhost:8080' } }, 403],
	[MBOX, { headers: { Origin: 'null' } }, 403],
	[MBOX, { headers: { 'Sec-Fetch-Site': 'cross-site' } }, 403]
])('%s is refused (case %#)', async (path, init, status) => {
	const response = await call(path, init);
	expect(verdict(response)).toBe(`${status} refused`);
	expect(response.headers.has('Access-Control-Allow-Origin')).toBe(false);
	expect(tracker.received).toEqual([]);
});

test('the caller cannot name the target', async () => {
	const { host } = new URL(other.url);
	expect((await call(`${other.cgi}soap.cgi`, SOAP)).status).toBe(404);
	expect((await call(`${host}/soap.cgi`, SOAP)).status).toBe(404);
	await call(`${MBOX}&url=${other.cgi}`, { headers: { 'X-Forwarded-Host': host } });
	expect(tracker.received.map(({ request }) => request.url)).toEqual([
		'/cgi/bugreport.cgi?bug=1005&mbox=yes'
	]);
	expect(other.received).toEqual([]);
});

test('no cookie passes either way, and an answer is never a page', async () => {
	tracker.intercept = (_, response) =>
		response.writeHead(200, { 'Set-Cookie': 'a=b', 'Content-Type': 'text/html' }).end(CHALLENGE);
	const headers = {
		Cookie: 'private',
		Authorization: 'private',
		Referer: 'http://localhost/private'
	};
	const response = await call(MBOX, { headers });
	expect(String(tracker.received[0].request.rawHeaders)).not.toContain('private');
	expect(response.headers.has('Set-Cookie')).toBe(false);
	expect(Object.fromEntries(response.headers)).toMatchObject({
		'content-type': 'application/octet-stream',
		'content-disposition': 'attachment',
		'content-security-policy': "default-src 'none'; sandbox",
		'x-content-type-options': 'nosniff'
	});
});

describe('a redirect', () => {
	const redirect = (to, times = 1) => {
		tracker.intercept = (_, response) =>
			tracker.received.length <= times && response.writeHead(302, { Location: to }).end();
		return call('own/soap.cgi', SOAP);
	};

	test('to the same script on the same host is followed', async () => {
		expect(verdict(await redirect('/cgi-bin/soap.cgi'))).toBe('200 ok');
		expect(tracker.received[1].operation).toBe('get_bugs');
	});

	test('to another server is not', async () => {
		expect(verdict(await redirect(`${other.cgi}soap.cgi`))).toBe('502 redirect');
		expect(other.received).toEqual([]);
	});

	test('to another page is not', async () => {
		expect(await (await redirect('/challenge.html')).text()).toContain('/challenge.html');
		expect(tracker.received).toHaveLength(1);
	});

	test('in a circle ends', async () => {
		expect(verdict(await redirect('soap.cgi', Infinity))).toBe('502 redirect');
		expect(tracker.received).toHaveLength(4);
	});
});

test('size and time are capped', async () => {
	expect(verdict(await call(MBOX, {}, { maxReplyBytes: 100 }))).toBe('502 too-large');
	tracker.intercept = (_, response) => (response.write('From '), true);
	expect(verdict(await call(MBOX, {}, { timeoutMs: 200 }))).toBe('504 timeout');
});

test('the edge worker is one file, which serves the sites that it is given', async () => {
	const dir = mkdtempSync(join(tmpdir(), 'fringe-edge-'));
	copyFileSync(join(ROOT, 'dist/relay.js'), join(dir, 'relay.mjs'));
	const { default: worker } = await import(join(dir, 'relay.mjs'));
	rmSync(dir, { recursive: true });
	const env = {
		FRINGE_ORIGINS: 'https://a.example/fringe/, https://b.example',
		FRINGE_DEBBUGS: ['gnu', 'debian', 'own'].map((name) => `${name}=${tracker.cgi}`).join(' ')
	};
	const from = (Origin, init = SOAP, more = {}) =>
		worker.fetch(requestFor('own/soap.cgi', { ...init, headers: { Origin } }), { ...env, ...more });

	const preflight = await from('https://a.example', { method: 'OPTIONS' });
	expect(preflight.headers.get('Access-Control-Allow-Origin')).toBe('https://a.example');
	expect(await bytesOf(await from('https://b.example'))).toEqual(
		wire('get_bugs-package.response.xml')
	);
	expect((await from('https://c.example')).status).toBe(403);
	expect((await from('https://a.example', SOAP, { FRINGE_HOSTS: 'r.example' })).status).toBe(403);
	const mistaken = await from('https://a.example', SOAP, { FRINGE_ORIGINS: 'a.example' });
	expect([mistaken.status, await mistaken.text()]).toEqual([
		500,
		expect.stringContaining('FRINGE_ORIGINS must start with http')
	]);
});
