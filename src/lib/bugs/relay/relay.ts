// Lets a page read trackers that send no CORS headers. It needs only the fetch API.
import type { Bytes } from '../../files/types';
import { BUG_NUMBER } from '../bug';
import { readBody } from '../body';
import { timedOut, TrackerError, type Failure } from '../errors';
import { MAX_REPLY_BYTES, MAX_TIMEOUT_S } from '../limits';
import { formatPort, type Port } from '../ports';
import { openEnvelope, OPERATIONS } from '../soap';
import { PORTS_PATH, RELAY_HEADER } from './wire';

export interface RelayOptions {
	ports: Port[];
	/** The host names under which it answers. Leave it out only where a platform checks them. */
	hosts?: string[];
	/** Sites that may call it, besides its own. */
	origins?: string[];
	maxReplyBytes?: number;
	timeoutMs?: number;
}

export const MAX_REQUEST_BYTES = 2 ** 20;
const MAX_REDIRECTS = 3;
const SOAP_HEADERS = { 'Content-Type': 'text/xml; charset=utf-8', SOAPAction: '"Debbugs/SOAP"' };

/** Whatever a tracker sends, a browser will neither show nor run it. */
const INERT = {
	'Content-Type': 'application/octet-stream',
	'Content-Disposition': 'attachment',
	'Content-Security-Policy': "default-src 'none'; sandbox",
	'X-Content-Type-Options': 'nosniff',
	'Cache-Control': 'no-store',
	Vary: 'Origin'
};
const CORS = {
	'Access-Control-Allow-Methods': 'GET, POST',
	'Access-Control-Allow-Headers': 'Content-Type, SOAPAction',
	'Access-Control-Expose-Headers': `${RELAY_HEADER}, Retry-After`,
	'Access-Control-Max-Age': '86400'
};

function reply(status: number, body: BodyInit | null, kind: Failure | 'ok' = 'ok'): Response {
	return new Response(body, { status, headers: { ...INERT, [RELAY_HEADER]: kind } });
}

const refuse = (status: number, why: string): Response => reply(status, why, 'refused');

function mayCall(request: Request, { hosts, origins = [] }: RelayOptions): boolean {
	const url = new URL(request.url);
	const host = request.headers.get('Host') ?? url.host;
	if (hosts && !hosts.includes(host.replace(/:\d+$/, '').toLowerCase())) return false;
	const origin = request.headers.get('Origin');
	if (origin !== null) return origin === url.origin || origins.includes(origin);
	// An image or a link on another site sends no Origin.
	return !/-site$/.test(request.headers.get('Sec-Fetch-Site') ?? '');
}

function isDebbugsCall(body: Bytes): boolean {
	try {
		return Object.hasOwn(OPERATIONS, openEnvelope(body).name);
	} catch {
		return false;
	}
}

/** Fetches, and follows a redirect only to the same script on the same host. */
async function follow(url: URL, init: RequestInit, left = MAX_REDIRECTS): Promise<Response> {
	const response = await fetch(url, { ...init, redirect: 'manual' });
	if (response.status < 300 || response.status >= 400) return response;
	await response.body?.cancel();
	const next = new URL(response.headers.get('Location') ?? '/', url);
	const script = url.pathname.slice(url.pathname.lastIndexOf('/'));
	const sameHost = next.origin === url.origin || next.origin === `https://${url.host}`;
	if (left > 0 && sameHost && next.pathname.endsWith(script)) return follow(next, init, left - 1);
	throw new TrackerError(
		'redirect',
		`The tracker redirects to ${next.origin}${next.pathname}, where the relay does not follow. It may have moved, or want to check your browser.`
	);
}

/** Of the caller's request only the body goes on; of the answer, the body and `Retry-After`. */
async function forward(
	url: URL,
	body: Bytes | undefined,
	caller: AbortSignal,
	{ maxReplyBytes = MAX_REPLY_BYTES, timeoutMs = MAX_TIMEOUT_S * 1000 }: RelayOptions
): Promise<Response> {
	const late = AbortSignal.timeout(timeoutMs);
	try {
		const answer = await follow(url, {
			method: body ? 'POST' : 'GET',
			headers: { 'User-Agent': 'Fringe', ...(body && SOAP_HEADERS) },
			body,
			signal: AbortSignal.any([caller, late])
		});
		const bytes = await readBody(answer, maxReplyBytes);
		const response = reply(answer.status, bytes.length > 0 ? bytes : null);
		const wait = answer.headers.get('Retry-After');
		if (wait) response.headers.set('Retry-After', wait);
		return response;
	} catch (error) {
		if (late.aborted) return reply(504, timedOut(timeoutMs).message, 'timeout');
		if (error instanceof TrackerError) return reply(502, error.message, error.kind);
		return reply(502, `The relay cannot reach ${url.host}. Are you offline?`, 'unreachable');
	}
}

async function route(request: Request, options: RelayOptions): Promise<Response> {
	const { pathname, searchParams } = new URL(request.url);
	const [script, name] = pathname.split('/').reverse();
	const call = `${request.method} ${script}`;
	if (request.method === 'OPTIONS') return reply(204, null);
	if (call === `GET ${PORTS_PATH}`) {
		return reply(200, JSON.stringify({ ports: options.ports.map(formatPort) }));
	}
	const port = options.ports.find((port) => port.name === name);
	if (!port) return refuse(404, 'The relay has no such port. Add it with --debbugs NAME=CGI_URL.');
	if (call === 'POST soap.cgi') {
		const body = await readBody(request, MAX_REQUEST_BYTES).catch(() => undefined);
		if (!body) return refuse(413, `The relay takes at most ${MAX_REQUEST_BYTES} bytes.`);
		if (!isDebbugsCall(body)) return refuse(400, 'That is not a Debbugs SOAP call.');
		return forward(new URL('soap.cgi', port.cgi), body, request.signal, options);
	}
	const bug = searchParams.get('bug') ?? '';
	if (call === 'GET bugreport.cgi' && BUG_NUMBER.test(bug) && searchParams.get('mbox') === 'yes') {
		const url = new URL(`bugreport.cgi?bug=${bug}&mbox=yes`, port.cgi);
		return forward(url, undefined, request.signal, options);
	}
	return refuse(400, 'The relay forwards only SOAP calls and requests for an mbox.');
}

/**
 * Answers `GET …/ports`, `POST …/PORT/soap.cgi` and `GET …/PORT/bugreport.cgi?bug=N&mbox=yes`,
 * under whatever path it is mounted.
 */
export async function relay(request: Request, options: RelayOptions): Promise<Response> {
	if (!mayCall(request, options)) return refuse(403, 'The relay does not serve this site.');
	const response = await route(request, options);
	const origin = request.headers.get('Origin');
	if (origin) {
		const headers = { ...CORS, 'Access-Control-Allow-Origin': origin };
		for (const [name, value] of Object.entries(headers)) response.headers.set(name, value);
	}
	return response;
}
