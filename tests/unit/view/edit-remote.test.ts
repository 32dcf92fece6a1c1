import { once } from 'node:events';
import { appendFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { remoteSource, statRemote } from '../../../src/lib/files';
import { fateOf, takeSnapshot } from '../../../src/lib/view/edit';
import { openRecipe } from '../../../src/lib/view/recipe';
import { lacks } from '../../support/disk';
import { startNginx, type Nginx } from '../../support/nginx';
import { streamed } from './edit-support';

const CONTENT = Buffer.from(Array.from({ length: 300_000 }, (_, i) => `line ${i}\n`).join(''));

describe.skipIf(lacks('nginx'))('with nginx', () => {
	let nginx: Nginx;
	beforeAll(async () => void (nginx = await startNginx()));
	afterAll(() => nginx.stop());

	function serve(name: string, content: Buffer | string = CONTENT) {
		writeFileSync(join(nginx.folder, name), content);
		return [nginx.url('full', name), join(nginx.folder, name)];
	}

	test('ranges read and stream the right bytes', async () => {
		const source = remoteSource(await statRemote(serve('é log.txt')[0]));
		expect([source.name, source.size]).toEqual(['é log.txt', CONTENT.length]);
		expect(Buffer.from(await source.read(70, 99))).toEqual(CONTENT.subarray(70, 99));
		expect(await source.read(source.size, source.size + 9)).toHaveLength(0);
		expect((await streamed(source, 5, Infinity)).equals(CONTENT.subarray(5))).toBe(true);
	});

	test('an empty file opens, and of a huge one only the ends are fetched', async () => {
		const [url, path] = serve('sparse', '');
		expect((await takeSnapshot(url)).stamp.size).toBe(0);
		truncateSync(path, 2 ** 36);
		const before = nginx.sent();
		expect((await takeSnapshot(url)).stamp.size).toBe(2 ** 36);
		expect(nginx.sent() - before).toBeLessThan(100_000);
	});

	test('a changed ETag fails each read, though the size is the same', async () => {
		const [url, path] = serve('changed');
		const { root, stamp } = await takeSnapshot(url);
		utimesSync(path, 1, 1);
		await expect(openRecipe(root).read(0, 9)).rejects.toThrow('changed on the server');
		await expect(streamed(openRecipe(root))).rejects.toThrow('changed on the server');
		expect(await fateOf(url, stamp)).toBe('changed');
	});

	test('a followed file that has only grown stays readable', async () => {
		const [url, path] = serve('grown');
		const { root, stamp } = await takeSnapshot(url);
		appendFileSync(path, 'more\n');
		await expect(openRecipe(root).read(0, 9)).rejects.toThrow('changed on the server');
		expect((await streamed(openRecipe({ ...root, marks: stamp }))).equals(CONTENT)).toBe(true);
		expect(await fateOf(url, stamp)).toBe('grown');
	});

	test('a server without ranges, or without the file, is named', async () => {
		serve('whole');
		await expect(statRemote(nginx.url('noranges', 'whole'))).rejects.toThrow(
			'does not support HTTP Range'
		);
		await expect(statRemote(nginx.url('full', 'absent'))).rejects.toThrow(
			'404 Not Found for absent'
		);
	});
});

test.each(['', 'logs/a.log', 'javascript:1', 'data:,a'])('"%s" is no web address', async (text) => {
	await expect(statRemote(text)).rejects.toThrow('is not a web address');
});

/** A server of "0123456789" that answers a range with the part that `choose` picks. */
async function oddServer(choose: (from: number) => [from: number, body: string]) {
	const server = createServer((request, response) => {
		const [from, body] = choose(parseInt(request.headers.range!.slice('bytes='.length)));
		response
			.writeHead(206, { 'Content-Range': `bytes ${from}-${from + body.length - 1}/10` })
			.end(body);
	}).listen(0, '127.0.0.1');
	await once(server, 'listening');
	onTestFinished(() => void server.close().closeAllConnections());
	return remoteSource(
		await statRemote(`http://127.0.0.1:${(server.address() as AddressInfo).port}/f`)
	);
}

test('short answers are continued; wrong or empty ones are errors', async () => {
	const short = await oddServer((from) => [from, '0123456789'.slice(from, from + 3)]);
	expect(String(Buffer.from(await short.read(1, 9)))).toBe('12345678');
	await expect((await oddServer(() => [0, '0123'])).read(2, 4)).rejects.toThrow('another part');
	await expect((await oddServer((from) => [from, ''])).read(2, 4)).rejects.toThrow('broke off');
});
