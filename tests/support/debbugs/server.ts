// A Debbugs server on loopback. It replays a recording where it has one, and else asks the model.
import { once } from 'node:events';
import {
	createServer,
	type IncomingMessage,
	type RequestListener,
	type ServerResponse
} from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { escapeXml } from '../../../src/lib/bugs/xml';
import { faultyAnswer, RECORDED_BUGS, type Conditions, type Status } from './model';
import { readCall, SAMPLES, wire, type Call, type Sample } from './wire';

export interface Listening {
	/** Ends in a slash. */
	url: string;
	stop(): void;
}

export async function listen(listener: RequestListener): Promise<Listening> {
	const server = createServer(listener);
	await once(server.listen(0, '127.0.0.1'), 'listening');
	const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
	return { url, stop: () => void server.close().closeAllConnections() };
}

/** An mbox request is the operation `mbox`, with the bug's number. */
export interface Received extends Call {
	request: IncomingMessage;
}

export interface FakeTracker extends Listening {
	cgi: string;
	/** Replaces the recorded bugs, and with them the recorded SOAP replies. */
	bugs?: Status[];
	mboxes: Record<string, string | Buffer>;
	received: Received[];
	/** Gets each request first, and returns a true value if it deals with it. */
	intercept?: (call: Received, response: ServerResponse) => unknown;
	reset(): void;
}

function element(name: string, value: unknown): string {
	const tag = (type: string, content: string): string => `<${name}${type}>${content}</${name}>`;
	if (Array.isArray(value)) {
		const type = ` soapenc:arrayType="xsd:anyType[${value.length}]" xsi:type="soapenc:Array"`;
		return tag(type, value.map((item) => element('item', item)).join(''));
	}
	if (value instanceof Map) {
		const items = [...value].map(([key, value]) => element('item', { key, value }));
		return tag(' xsi:type="apachens:Map"', items.join(''));
	}
	if (typeof value === 'object') {
		const entries = Object.entries(value!);
		if (!entries.every(([key]) => /^[a-z_]+$/.test(key))) return element(name, new Map(entries));
		return tag('', entries.map(([key, item]) => element(key, item)).join(''));
	}
	const text = String(value);
	if (/[^ -~\n]/.test(text))
		return tag(' xsi:type="xsd:base64Binary"', Buffer.from(text).toString('base64'));
	return tag(` xsi:type="xsd:${/^\d+$/.test(text) ? 'int' : 'string'}"`, escapeXml(text));
}

const ENVELOPE = String(wire('get_status-one.response.xml')).split('<soap:Body>')[0];

export function soapReply(operation: string, value: unknown): string {
	const content = `<${operation}Response xmlns="urn:Debbugs/SOAP">${element('s-gensym3', value)}</${operation}Response>`;
	return `${ENVELOPE}<soap:Body>${content}</soap:Body></soap:Envelope>`;
}

export function conditionsOf({ args }: Call): Conditions {
	const conditions: Conditions = {};
	for (let i = 0; i < args.length; i += 2) {
		(conditions[String(args[i])] ??= []).push(...([args[i + 1]].flat() as string[]));
	}
	return conditions;
}

/** The order of bug numbers makes no difference to a reply. */
const keyOf = ({ operation, args }: Call): string =>
	JSON.stringify([operation, operation === 'get_status' ? args.toSorted() : args]);

const RECORDINGS = new Map<string, Sample>();
for (const sample of SAMPLES.toReversed()) {
	const bug = /bug=(\d+).mbox=yes$/.exec(sample.url)?.[1];
	if (bug) RECORDINGS.set(keyOf({ operation: 'mbox', args: [bug] }), sample);
	else if (sample.request && !/^fault-(malformed|text|undeclared)/.test(sample.name)) {
		RECORDINGS.set(keyOf(readCall(wire(sample.request))), sample);
	}
}

function modelled(call: Call, bugs: Status[]): unknown {
	const asked = new Set(call.args);
	if (call.operation === 'get_bugs') return faultyAnswer(bugs, conditionsOf(call));
	if (call.operation === 'newest_bugs') return bugs.slice(-call.args[0]).map(({ id }) => id);
	if (call.operation === 'get_status') {
		return new Map(bugs.filter(({ id }) => asked.has(id)).map((bug) => [bug.id, bug]));
	}
}

function answer(
	tracker: FakeTracker,
	call: Call
): [status: number, type: string, body: string | Buffer] {
	const isMbox = call.operation === 'mbox';
	const own = isMbox && tracker.mboxes[String(call.args[0])];
	if (own) return [200, 'application/mbox', own];
	const sample = isMbox || !tracker.bugs ? RECORDINGS.get(keyOf(call)) : undefined;
	if (sample) return [sample.status, sample.contentType, wire(sample.response!)];
	if (isMbox) return [404, 'text/html', wire('mbox-missing.response.html')];
	const value = modelled(call, tracker.bugs ?? RECORDED_BUGS);
	if (value) return [200, 'text/xml', soapReply(call.operation, value)];
	return [500, 'text/xml', wire('fault-search_est-unsupported.response.xml')];
}

export async function startTracker(): Promise<FakeTracker> {
	const server = await listen(async (request, response) => {
		const body = await buffer(request).catch(() => Buffer.of());
		const bug = /bug=(\d+)/.exec(request.url!)?.[1] ?? '';
		const call = {
			request,
			...(body.length > 0 ? readCall(body) : { operation: 'mbox', args: [bug] })
		};
		tracker.received.push(call);
		if (await tracker.intercept?.(call, response)) return;
		const [status, type, content] = answer(tracker, call);
		response.writeHead(status, { 'Content-Type': type }).end(content);
	});
	const tracker: FakeTracker = {
		...server,
		cgi: `${server.url}cgi/`,
		mboxes: {},
		received: [],
		reset: () =>
			Object.assign(tracker, { bugs: undefined, mboxes: {}, received: [], intercept: undefined })
	};
	return tracker;
}

/** The arguments of `fringe` that point every port, the public ones too, at this server. */
export function portFlags({ cgi }: FakeTracker): string[] {
	return ['gnu', 'debian', 'own'].flatMap((name) => ['--debbugs', `${name}=${cgi}`]);
}
