import type { IncomingMessage, RequestListener } from 'node:http';
import { PassThrough, Readable } from 'node:stream';

function toRequest(incoming: IncomingMessage, signal: AbortSignal): Request {
	const { method, url, headers } = incoming;
	const hasBody = method !== 'GET' && method !== 'HEAD';
	return new Request(`http://${headers.host}${url}`, {
		method,
		headers: headers as Record<string, string>,
		// Through a pipe, so that refusing a body does not close the socket before the answer.
		body: hasBody ? Readable.toWeb(incoming.pipe(new PassThrough())) : undefined,
		duplex: 'half',
		signal
	} as RequestInit);
}

/** Lets a `Request → Response` function answer for Node's HTTP server. */
export function mount(handle: (request: Request) => Promise<Response>): RequestListener {
	return async (incoming, outgoing) => {
		const gone = new AbortController();
		outgoing.on('close', () => gone.abort());
		try {
			const response = await handle(toRequest(incoming, gone.signal));
			const body = Buffer.from(await response.arrayBuffer());
			outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(body);
		} catch {
			// The fetch API has no room for some requests, such as TRACE or a broken Host.
			outgoing.writeHead(400).end();
		}
		// What the handler left unread would block the connection.
		incoming.unpipe().resume();
	};
}
