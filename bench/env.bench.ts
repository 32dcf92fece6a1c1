import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { writeTree } from '../tests/support/disk';
import { drop, visit } from '../tests/support/site';
import { median, peer, report, time, timeClick, type Bench } from './support';

const RUNS = 15;
const OTHER_FILES = 10_000;

const PROJECT = {
	'.envrc': `PATH_add bin node_modules/.bin
dotenv
source_env_if_exists .envrc.local
. .venv/bin/activate
export VERSION=$(cat VERSION)
export NAME=$(basename "$PWD" | tr a-z A-Z)
export LEVEL=$(grep '^level' config.ini | cut -d= -f2)
export DATABASE_URL="postgres://localhost:\${PORT:-5432}/app_$STAGE"
for tool in tools/*/bin; do PATH_add "$tool"; done
`,
	'.env': 'STAGE=dev\nPORT=5433\nLOG=debug\n',
	'config.ini': 'level=3\n',
	'tools/a/bin/': '',
	'tools/b/bin/': '',
	'src/main.c': '',
	VERSION: '1\n'
};

async function measure(page: Page, root: string, home: string, label: string): Promise<void> {
	execFileSync('python3', ['-m', 'venv', '--without-pip', join(root, '.venv')]);
	const options = { cwd: root, env: { HOME: home, PATH: process.env.PATH } };
	peer('direnv', ['allow'], options);
	const direnv = await median(
		() => time(() => peer('direnv', ['exec', '.', 'env', '-0'], options)),
		RUNS
	);

	await drop(page, root);
	await page.getByRole('status').filter({ hasText: 'Waiting for trust' }).waitFor();
	await page.getByRole('textbox', { name: 'File', exact: true }).fill('src/main.c');
	await page.getByRole('textbox', { name: 'Folder path' }).fill(root);
	await page.getByRole('combobox', { name: 'Mode' }).selectOption('direnv');
	await page.locator('[role=status][aria-busy=false]').waitFor();
	const [first] = await timeClick(page, 'Trust', /^Complete/);

	/** The page draws each result after it is there, which must not fall into the next run. */
	const run = async (done: RegExp): Promise<number> => {
		await page.waitForTimeout(150);
		return (await timeClick(page, 'Run', done))[0];
	};
	let version = 1;
	const fresh = await median(() => {
		writeTree(root, { VERSION: `${++version}\n` });
		return run(/^Complete.*changed$/);
	}, RUNS);
	const cached = await median(() => run(/\(cached\)$/), RUNS);
	const beside: [string, number] = ['direnv exec', direnv];
	report({ work: `First run, with storing the trust${label}`, value: first, peer: beside });
	report({ work: `Typical script${label}`, value: fresh, peer: beside, max: 100 });
	report({ work: `Cached${label}`, value: cached, peer: beside, max: 10 });
}

export default (async (page) => {
	const home = mkdtempSync(join(tmpdir(), 'fringe-env-'));
	const others = Array.from({ length: OTHER_FILES }, (_, i) => [`lib/${i % 100}/${i}.js`, '']);
	const large = { ...PROJECT, ...Object.fromEntries(others), '.envrc': `${PROJECT['.envrc']}#\n` };
	try {
		await visit(page, 'env/');
		await measure(page, writeTree(join(home, 'small'), PROJECT), home, '');
		await measure(page, writeTree(join(home, 'large'), large), home, ', among 10,000 files');
	} finally {
		rmSync(home, { recursive: true, force: true });
	}
}) satisfies Bench;
