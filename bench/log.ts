// A repeatable service log. One line in 50 has non-ASCII text, one in 1,000 is an ERROR, and one
// in 500,000 says "checksum mismatch".
import { appendFileSync, closeSync, openSync, readFileSync, writeSync } from 'node:fs';
import { input } from './support';

const SERVICES = ['api', 'auth', 'billing', 'search', 'mailer', 'storage', 'gateway'];
const VERBS = ['GET', 'GET', 'GET', 'POST', 'PUT', 'DELETE'];
const NOUNS = ['orders', 'users', 'invoices', 'messages', 'items', 'tokens', 'reports', 'checks'];
const PLACES = ['Zürich', 'São Paulo', '東京', 'Москва', 'Kraków', 'Reykjavík 🌋'];

function* logLines(): Generator<string, never> {
	let state = 1;
	const below = (n: number): number => {
		state ^= state << 13;
		state ^= state >>> 17;
		state ^= state << 5;
		return (state >>> 0) % n;
	};
	const pick = (items: string[]): string => items[below(items.length)];

	let clock = Date.UTC(2026, 0, 1);
	let stamp = '';
	for (let n = 0; ; n++) {
		if (n % 64 === 0) stamp = new Date((clock += 1000)).toISOString().slice(0, 19);
		const failed = below(1000) === 0;
		const level = failed ? 'ERROR' : below(20) === 0 ? 'WARN' : 'INFO';
		let text = `${stamp}.${100 + below(900)}Z ${level} ${pick(SERVICES)}[${1000 + below(9000)}] `;
		text += `${pick(VERBS)} /v1/${pick(NOUNS)}/${below(1e7)} `;
		text += `status=${failed ? 500 + below(4) : 200} `;
		text += `took=${below(900)}ms req=${below(2 ** 31).toString(16)}`;
		if (below(50) === 0) text += ` city="${pick(PLACES)}"`;
		if (below(500000) === 0) text += ' checksum mismatch';
		yield `${text}\n`;
	}
}

/** The path of a log of a little over `mib` mebibytes. Whole gibibytes repeat the first. */
export function logFile(mib: number): Promise<string> {
	return input(`service-${mib}.log`, async (path) => {
		if (mib > 1024 && mib % 1024 === 0) {
			const gibibyte = readFileSync(await logFile(1024));
			for (let i = 0; i < mib / 1024; i++) appendFileSync(path, gibibyte);
			return;
		}
		const lines = logLines();
		const file = openSync(path, 'w');
		for (let written = 0; written < mib * 2 ** 20;) {
			let block = '';
			for (let i = 0; i < 4096; i++) block += lines.next().value;
			written += writeSync(file, block);
		}
		closeSync(file);
	});
}

/** The path of the same log as Windows would write it: UTF-16 LE with a BOM, and CRLF. */
export function wideLogFile(): Promise<string> {
	return input('service-utf16.log', (path) => {
		const lines = logLines();
		const file = openSync(path, 'w');
		for (let written = 0; written < 2 ** 30;) {
			let block = written === 0 ? '\ufeff' : '';
			for (let i = 0; i < 4096; i++) block += lines.next().value.replace('\n', '\r\n');
			written += writeSync(file, block, null, 'utf16le');
		}
		closeSync(file);
	});
}
