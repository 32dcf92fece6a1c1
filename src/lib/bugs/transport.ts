// The one way to a tracker, by a relay or direct. It is polite: few requests at once, a time-out,
// a few retries with back-off, and nothing sent while a `Retry-After` lasts.
import { untilAborted } from '../files/abort';
import { decode } from '../files/encodings';
import type { Bytes } from '../files/types';
import { toBinary } from '../files/bytes';
import { readBody } from './body';
import { failedWith, timedOut, TrackerError, type Failure } from './errors';
import { MAX_REPLY_BYTES } from './limits';
import { parsePort, type Port } from './ports';
import { PORTS_PATH, RELAY_HEADER } from './relay/wire';

export const MAX_AT_ONCE = 3;
export const MAX_RETRIES = 2;
/** A longer `Retry-After` is reported instead of waited for. */
export const MAX_WAIT_S = 30;
export const DEFAULT_TIMEOUT_S = 45;
const BACK_OFF_MS = 500;

export interface TransportOptions {
	/** The relay's URL, with a final slash. Without it, requests go direct. */
	relay?: string;
	timeoutMs?: number;
	backOffMs?: number;
	/** Called before a wait for the next try. */
	onwait?: (seconds: number) => void;
}

function noRelay(url: string): TrackerError {
	return new TrackerError(
		'no-relay',
		`There is no bug relay at ${url}. Run Fringe with "npm start", or give a relay's URL in Settings.`
	);
}

function tooBusy(seconds: number): TrackerError {
	const when = seconds > 0 ? `in ${Math.ceil(seconds)} s` : 'later';
	return new TrackerError('busy', `The tracker has too many requests (429). Try again ${when}.`);
}

function unreachable(url: string, relayed: boolean): TrackerError {
	const { host } = new URL(url);
	const message = relayed
		? `The relay at ${host} does not answer. You are offline, or it is stopped or does not serve this site.`
		: `Cannot reach ${host} directly. You are offline, or it sends no CORS headers: choose a relay in Settings.`;
	return new TrackerError('unreachable', message);
}

/** The seconds that a `Retry-After` header asks for; it holds a number or a date. */
function retryAfter({ headers }: Response): number {
	const text = headers.get('Retry-After') ?? '';
	return (/^\d+$/.test(text) ? Number(text) : (Date.parse(text) - Date.now()) / 1000) || 0;
}

/** Throws unless this is data or a SOAP fault. The Content-Type is not to be trusted. */
function checkAnswer(response: Response, body: Bytes): void {
	const { status, ok } = response;
	const head = toBinary(body.subarray(0, 1024));
	if (status === 429) throw tooBusy(retryAfter(response));
	if (status === 404) throw new TrackerError('not-found', 'The tracker says: not found (404).');
	if (status === 500 && /<(\w+:)?Envelope/.test(head)) return;
	const page =
		/^(\xef\xbb\xbf)?\s*(?=<)(?![^]*<(\w+:)?Envelope)[^]*<(!doctype html|html|head|body|script)/i;
	const challenge = status < 500 || /challenge|verif|your browser|not a bot|javascript/i.test(head);
	if (challenge && page.test(head)) {
		throw new TrackerError(
			'challenge',
			'The tracker sent an HTML page in place of data, probably a challenge that checks for a browser. Try later, or download the mbox from its site and drop it here.'
		);
	}
	if (status >= 500) {
		throw new TrackerError('server', `The tracker has a server error (${status}). Try later.`);
	}
	if (!ok) throw new TrackerError('refused', `The tracker refused the request (${status}).`);
}

/** Asks a relay which ports it serves. */
export async function relayPorts(relay: string): Promise<Port[]> {
	const signal = AbortSignal.timeout(DEFAULT_TIMEOUT_S * 1000);
	const response = await fetch(relay + PORTS_PATH, { credentials: 'omit', signal }).catch(() =>
		Promise.reject(unreachable(relay, true))
	);
	if (!response.headers.has(RELAY_HEADER)) throw noRelay(relay);
	if (!response.ok) throw new TrackerError('refused', await response.text());
	return (await response.json()).ports.map(parsePort);
}

export class Transport {
	readonly #base: string;
	readonly #options: TransportOptions;
	readonly #running = new Set<Promise<unknown>>();
	/** Until this time the tracker has asked for quiet. */
	#notBefore = 0;

	constructor(port: Port, options: TransportOptions = {}) {
		this.#base = options.relay ? `${options.relay}${port.name}/` : port.cgi;
		this.#options = options;
	}

	/**
	 * POSTs `body`, or GETs without one, and returns what `read` makes of the answer. `read` is
	 * part of the try, as only it may notice that a reply is cut off.
	 */
	async request<T>(
		path: string,
		body: string | undefined,
		read: (answer: Bytes) => T,
		signal?: AbortSignal
	): Promise<T> {
		const { backOffMs = BACK_OFF_MS } = this.#options;
		for (let tries = 0; ; tries++) {
			try {
				return read(await this.#inTurn(() => this.#send(path, body, signal), signal));
			} catch (error) {
				// A request that timed out has kept the tracker busy enough.
				const passing = failedWith(error, 'busy', 'server', 'cut-off', 'unreachable');
				if (!passing || tries === MAX_RETRIES || this.#quietFor() > MAX_WAIT_S) throw error;
				await this.#wait(Math.max(this.#quietFor(), (backOffMs * 2 ** tries) / 1000), signal);
			}
		}
	}

	#quietFor(): number {
		return (this.#notBefore - Date.now()) / 1000;
	}

	async #wait(seconds: number, signal?: AbortSignal): Promise<void> {
		this.#options.onwait?.(seconds);
		await untilAborted(new Promise((wake) => setTimeout(wake, Math.ceil(seconds * 1000))), signal);
	}

	async #inTurn(send: () => Promise<Bytes>, signal?: AbortSignal): Promise<Bytes> {
		for (;;) {
			const quiet = this.#quietFor();
			if (quiet > MAX_WAIT_S) throw tooBusy(quiet);
			if (quiet > 0) await this.#wait(quiet, signal);
			else if (this.#running.size < MAX_AT_ONCE) break;
			else await untilAborted(Promise.race(this.#running), signal);
		}
		const answer = send();
		const turn: Promise<unknown> = answer.catch(() => {}).then(() => this.#running.delete(turn));
		this.#running.add(turn);
		return answer;
	}

	async #send(path: string, body: string | undefined, signal?: AbortSignal): Promise<Bytes> {
		const { relay, timeoutMs = DEFAULT_TIMEOUT_S * 1000 } = this.#options;
		const late = AbortSignal.timeout(timeoutMs);
		try {
			const response = await fetch(this.#base + path, {
				// As bytes and with no header, a POST needs no preflight, which Debbugs would refuse.
				...(body !== undefined && { method: 'POST', body: new TextEncoder().encode(body) }),
				credentials: 'omit',
				referrerPolicy: 'origin',
				signal: AbortSignal.any(signal ? [signal, late] : [late])
			});
			const answer = await readBody(response, MAX_REPLY_BYTES);
			const verdict = response.headers.get(RELAY_HEADER) as Failure | 'ok' | null;
			if (relay && !verdict) throw noRelay(relay);
			if (verdict && verdict !== 'ok') throw new TrackerError(verdict, decode(answer, 'utf-8'));
			if (!response.ok) {
				this.#notBefore = Math.max(this.#notBefore, Date.now() + 1000 * retryAfter(response));
			}
			checkAnswer(response, answer);
			return answer;
		} catch (error) {
			signal?.throwIfAborted();
			if (late.aborted) throw timedOut(timeoutMs);
			throw error instanceof TrackerError ? error : unreachable(this.#base, !!relay);
		}
	}
}
