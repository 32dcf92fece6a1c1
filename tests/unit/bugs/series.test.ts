import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { joinMbox } from '../../../src/lib/bugs/mail/mbox';
import { readThread } from '../../../src/lib/bugs/mail/thread';
import { lacks, writeTree } from '../../support/disk';

describe.skipIf(lacks('git'))('git am applies the series', () => {
	let dir, base, tip;
	const env = { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: '1' };
	const identity = ['-c', 'user.name=Zoë Ż', '-c', 'user.email=zoe@example.org'];
	const git = (args, input = '') =>
		execFileSync('git', [...identity, ...args.split(' ')], {
			...{ cwd: dir, env, stdio: 'pipe', encoding: 'latin1' },
			input: Buffer.from(input, 'latin1')
		});
	const commit = (message, files) => {
		writeTree(dir, files);
		git('add .');
		git('commit -F -', message);
		return git('rev-parse HEAD').trim();
	};
	const patches = (flags = '') =>
		git(`format-patch --stdout ${flags}${base}..${tip}`).split(/^(?=From [\da-f]{40})/m);
	const inline = (flags) => patches(flags).map((patch) => patch.replace(/.*\n/, ''));
	const attached = (...files) =>
		`From: Bo <bo@example.org>\nSubject: Re: bug#1: Mend it\nContent-Type: multipart/mixed; boundary=b\n\n--b\n\nSee these.\n${files
			.map(
				(file) =>
					`--b\nContent-Type: text/x-patch; name=a.patch\nContent-Transfer-Encoding: base64\n\n${btoa(file)}\n`
			)
			.join('')}--b--\n`;
	const history = (to) => git(`log --format=%an%n%B%T ${base}..${to}`);
	const seriesOf = async (mails) => (await readThread(joinMbox(mails))).series;
	const apply = ({ mbox }) => {
		git(`checkout --detach ${base}`);
		git('am', mbox);
		return history('HEAD');
	};

	beforeAll(() => {
		dir = mkdtempSync(join(tmpdir(), 'fringe-series-'));
		git('init');
		base = commit('Begin', { 'a.txt': 'one\n' });
		commit('Add Gr\xc3\xb6\xc3\x9fe\n\nFrom now on it is there.\n', { 'a.txt': 'one\nGröße \n' });
		commit('Add a picture', { 'b.bin': Buffer.of(0, 255, 1) });
		tip = commit('Drop the last newline', { 'a.txt': 'From one\nGröße' });
	});
	afterAll(() => rmSync(dir, { recursive: true }));

	test('sent as mails, out of order, with a cover letter and a review', async () => {
		const [cover, a, b, c] = inline('--cover-letter ');
		const review = `Subject: Re: [PATCH 1/3] Add\n\n${a.replace(/^/gm, '> ')}\n`;
		const series = await seriesOf([cover, c, a, review, b]);
		expect(series).toMatchObject([{ version: 1, count: 3, total: 3 }]);
		expect(apply(series[0])).toBe(history(tip));
	});

	test('sent as attachments, also by a mailer that writes CRLF', async () => {
		const [a, b, c] = patches();
		const [series] = await seriesOf([attached(a, b.replaceAll('\n', '\r\n'), c)]);
		expect(apply(series)).toBe(history(tip));
	});

	test('of the version that is chosen', async () => {
		const series = await seriesOf([...inline().slice(0, 2), ...inline('-v2 ')]);
		expect(series.map(({ version, count }) => `v${version} ${count}`)).toEqual(['v1 2', 'v2 3']);
		expect(apply(series[1])).toBe(history(tip));
	});

	test('made from a bare diff, under the name of its sender', async () => {
		const [series] = await seriesOf([attached(git(`diff --binary ${base} ${tip}`))]);
		expect(apply(series)).toBe(`Bo\nMend it\n${git(`rev-parse ${tip}^{tree}`)}`);
	});

	test('from a file that git format-patch wrote', async () => {
		expect(apply((await readThread(patches().join(''))).series[0])).toBe(history(tip));
	});
});
