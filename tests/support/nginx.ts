// A real nginx on loopback, serving one folder in several ways.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

const ALLOW = 'add_header Access-Control-Allow-Origin * always;';
const EXPOSE = 'add_header Access-Control-Expose-Headers "ETag, Content-Range" always;';

/** The first part of a URL's path picks one of these. */
const WAYS = {
	full: `${ALLOW} ${EXPOSE}`,
	hidden: ALLOW,
	noranges: `${ALLOW} max_ranges 0; limit_rate 1m;`,
	nocors: ''
};

export interface Nginx {
	folder: string;
	url(way: keyof typeof WAYS, name: string): string;
	/** The body bytes of all finished answers. */
	sent(): number;
	stop(): Promise<void>;
}

async function freePort(): Promise<number> {
	const server = createServer().listen(0, '127.0.0.1');
	await once(server, 'listening');
	const { port } = server.address() as AddressInfo;
	await once(server.close(), 'close');
	return port;
}

export async function startNginx(): Promise<Nginx> {
	const home = mkdtempSync(join(tmpdir(), 'fringe-nginx-'));
	const [folder, port] = [join(home, 'files'), await freePort()];
	mkdirSync(folder);
	const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'];
	writeFileSync(
		join(home, 'nginx.conf'),
		`daemon off; pid pid; error_log stderr crit; events {}
		${userInfo().uid === 0 ? 'user root;' : ''}
		http {
			log_format sent $body_bytes_sent; access_log access.log sent;
			${temporary.map((name) => `${name}_temp_path temporary;`).join(' ')}
			server {
				listen 127.0.0.1:${port};
				${Object.entries(WAYS)
					.map(([way, rules]) => `location /${way}/ { alias "${folder}/"; ${rules} }`)
					.join('\n')}
			}
		}`
	);
	const child = spawn('nginx', ['-p', home, '-c', 'nginx.conf', '-e', 'stderr'], {
		stdio: 'inherit'
	});
	const origin = `http://127.0.0.1:${port}`;
	while (!(await fetch(origin, { method: 'HEAD' }).catch(() => undefined))) {
		if (child.exitCode !== null) throw new Error(`nginx ended with status ${child.exitCode}`);
		await setTimeout(20);
	}
	return {
		folder,
		url: (way, name) => `${origin}/${way}/${encodeURIComponent(name)}`,
		sent: () =>
			readFileSync(join(home, 'access.log'), 'utf8')
				.split('\n')
				.reduce((sum, bytes) => sum + Number(bytes), 0),
		async stop() {
			child.kill();
			await once(child, 'exit');
			rmSync(home, { recursive: true });
		}
	};
}
