import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import open from 'open';
import sirv from 'sirv';
import { portsWith } from '../lib/bugs/ports';
import { relay } from '../lib/bugs/relay/relay';
import { messageOf } from '../lib/files/errors';
import { mount } from './mount';

/** Browsers keep stored data by origin, so the port stays the same from run to run. */
const DEFAULT_PORT = 3746;
/** Any other name that leads here is some site's own, pointed at this machine. */
const HOSTS = ['127.0.0.1', 'localhost'];

interface Flags {
	port?: string;
	'no-open'?: boolean;
	debbugs?: string[];
}

function readFlags(args: string[]): Flags {
	const options = {
		port: { type: 'string' },
		'no-open': { type: 'boolean' },
		debbugs: { type: 'string', multiple: true }
	} as const;
	try {
		return parseArgs({ args, options }).values;
	} catch (cause) {
		const [mistake] = messageOf(cause).split(/\.\s/);
		throw new Error(`${mistake}. See fringe --help.`, { cause });
	}
}

function parsePort(text: string): number {
	if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
	throw new Error(`--port takes a number from 0 to 65535, not "${text}".`);
}

async function listen(server: Server, wanted: number | undefined): Promise<void> {
	const port = wanted ?? DEFAULT_PORT;
	try {
		await once(server.listen(port, '127.0.0.1'), 'listening');
	} catch (error) {
		if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
		if (wanted !== undefined) {
			throw new Error(`Port ${port} is in use. Give another with --port.`, { cause: error });
		}
		console.error(`Port ${port} is in use. What you saved in Fringe there is not on this one.`);
		await listen(server, 0);
	}
}

/** Serves the built site and the bug relay until the process ends. */
export async function serve(args: string[]): Promise<void> {
	const flags = readFlags(args);
	const ports = portsWith(flags.debbugs ?? []);
	const bugs = mount((request) => relay(request, { ports, hosts: HOSTS }));
	const site = sirv(fileURLToPath(new URL('../build', import.meta.url)), {
		dev: true,
		etag: true,
		setHeaders: (response) => response.setHeader('X-Content-Type-Options', 'nosniff')
	});
	const server = createServer((request, response) => {
		// Pages link to their scripts by relative path, so a page's URL must end in a slash.
		const page = /^(\/[a-z]+)(\?.*)?$/.exec(request.url ?? '');
		if (page) response.writeHead(301, { Location: `${page[1]}/${page[2] ?? ''}` }).end();
		else if (request.url?.startsWith('/relay/')) bugs(request, response);
		else site(request, response);
	});
	await listen(server, flags.port === undefined ? undefined : parsePort(flags.port));
	const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
	console.log(`Fringe is at ${url}`);
	if (!flags['no-open']) await open(url).catch(() => console.error('Open that URL in a browser.'));
}
