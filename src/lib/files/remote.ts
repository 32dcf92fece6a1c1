// A file on a web server, read by HTTP Range requests and never as a whole.
import { changedError, isAbort } from './errors';
import { joinBytes } from './bytes';
import { streamOf } from './streams';
import type { Bytes, ByteSource } from './types';

/** One version of a remote file. */
export interface RemoteFile {
	url: string;
	name: string;
	size: number;
	/** From `Last-Modified`, or 0. */
	modified: number;
	/** Empty where the server sends none, or does not expose it to other sites. */
	etag: string;
}

/** How long a server may take to begin its answer, or to send its next bytes. */
export const REMOTE_TIMEOUT_MS = 30_000;

const PRIVATE = { cache: 'no-store', referrerPolicy: 'no-referrer' } as const;

function parseUrl(text: string): URL {
	const url = URL.canParse(text) ? new URL(text) : undefined;
	if (!url || !/^https?:$/.test(url.protocol)) {
		throw new Error(
			`"${text}" is not a web address. Give one that starts with https:// or http://.`
		);
	}
	if (url.username || url.password) {
		throw new Error('Browsers refuse a user name or password in an address. Use a signed URL.');
	}
	return url;
}

function nameOf({ pathname, host }: URL): string {
	const last = pathname.split('/').findLast(Boolean) ?? host;
	try {
		return decodeURIComponent(last);
	} catch {
		return last;
	}
}

/** Browsers hide why a request failed, but one that asks to see nothing gets past CORS. */
async function explainFailure(url: URL): Promise<string> {
	const signal = AbortSignal.timeout(REMOTE_TIMEOUT_MS);
	const probe = fetch(url, { ...PRIVATE, method: 'HEAD', mode: 'no-cors', signal });
	if ((await probe.catch(() => undefined))?.type === 'opaque') {
		return `${url.host} does not let other sites read this file (CORS). It must send the header Access-Control-Allow-Origin.`;
	}
	const mixed = url.protocol === 'http:' && globalThis.location?.protocol === 'https:';
	const hint = mixed
		? 'An https page may not read http addresses.'
		: 'Check the address and the network.';
	return `Could not reach ${url.host}. ${hint}`;
}

/** One request, which ends when the server falls silent. */
class Exchange {
	readonly #controller = new AbortController();

	constructor(readonly url: URL) {}

	send(init: RequestInit): Promise<Response> {
		const { signal } = this.#controller;
		return this.wait(fetch(this.url, { ...PRIVATE, ...init, signal }), () =>
			explainFailure(this.url)
		);
	}

	async wait<T>(step: Promise<T>, explain: () => string | Promise<string>): Promise<T> {
		const timer = setTimeout(() => this.end(), REMOTE_TIMEOUT_MS);
		try {
			return await step;
		} catch (cause) {
			const silent = `${this.url.host} sent nothing for ${REMOTE_TIMEOUT_MS / 1000} seconds.`;
			throw new Error(isAbort(cause) ? silent : await explain(), { cause });
		} finally {
			clearTimeout(timer);
		}
	}

	end(): void {
		this.#controller.abort();
	}
}

function refusal({ status, statusText }: Response, url: URL): Error {
	return new Error(
		status === 200
			? `${url.host} does not support HTTP Range requests for this file, so it cannot be read in parts. Download it and open the copy.`
			: `${url.host} answered ${`${status} ${statusText}`.trim()} for ${nameOf(url)}.`
	);
}

function describe({ headers }: Response): Pick<RemoteFile, 'etag' | 'modified' | 'size'> {
	return {
		etag: headers.get('ETag') ?? '',
		modified: Date.parse(headers.get('Last-Modified') ?? '') || 0,
		size: Number(/\/(\d+)$/.exec(headers.get('Content-Range') ?? '')?.[1])
	};
}

/** Asks for the first byte, to learn the size and version, and that ranges work. */
export async function statRemote(address: string): Promise<RemoteFile> {
	const url = parseUrl(address.trim());
	const exchange = new Exchange(url);
	try {
		const response = await exchange.send({ headers: { Range: 'bytes=0-0' } });
		const file = { url: url.href, name: nameOf(url), ...describe(response) };
		const nothing = response.status === 200 && response.headers.get('Content-Length') === '0';
		if (nothing || response.status === 416) return { ...file, size: 0 };
		if (response.status !== 206) throw refusal(response, url);
		if (file.size >= 0) return file;
		// Content-Range is hidden from other sites by default; Content-Length is not.
		const head = await exchange.send({ method: 'HEAD' });
		const size = Number(head.headers.get('Content-Length') ?? NaN);
		if (head.ok && size >= 0) return { ...file, size };
		throw new Error(
			`${url.host} hides the size of this file. It must send Access-Control-Expose-Headers: Content-Range, ETag.`
		);
	} finally {
		exchange.end();
	}
}

async function* download(file: RemoteFile, from: number, to: number): AsyncGenerator<Bytes> {
	to = Math.min(to, file.size);
	const url = new URL(file.url);
	const broken = (): string => `The connection to ${url.host} broke off. Try again.`;
	// A server may answer with less than the range; the rest is then asked for anew.
	while (from < to) {
		const exchange = new Exchange(url);
		try {
			// If-Match would need a CORS preflight, which few servers answer.
			const response = await exchange.send({ headers: { Range: `bytes=${from}-${to - 1}` } });
			if (!response.ok && response.status !== 416) throw refusal(response, url);
			const { etag, modified, size } = describe(response);
			const other = file.etag ? etag !== file.etag : modified !== file.modified;
			if (other || response.status === 416 || (size >= 0 && size !== file.size)) {
				throw changedError(file.name, 'on the server');
			}
			if (response.status !== 206) throw refusal(response, url);
			if (response.headers.get('Content-Range')?.startsWith(`bytes ${from}-`) === false) {
				throw new Error(`${url.host} sent another part of ${file.name} than was asked for.`);
			}
			const [reader, began] = [response.body!.getReader(), from];
			while (from < to) {
				const { value } = await exchange.wait(reader.read(), broken);
				if (!value) break;
				const chunk = value.subarray(0, to - from);
				from += chunk.length;
				yield chunk;
			}
			if (from === began) throw new Error(broken());
		} finally {
			exchange.end();
		}
	}
}

/** Reads fail with a `ChangedError` once the server holds another version. */
export function remoteSource(file: RemoteFile): ByteSource {
	return {
		name: file.name,
		size: file.size,
		modified: file.modified,
		async read(from, to) {
			const chunks: Bytes[] = [];
			for await (const chunk of download(file, from, to)) chunks.push(chunk);
			return joinBytes(chunks);
		},
		stream: (from, to) => streamOf(download(file, from, to))
	};
}
