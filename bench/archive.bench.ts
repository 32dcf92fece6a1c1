import { mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from 'playwright';
import { library, stampsOf } from '../tests/support/archive';
import { writeTree } from '../tests/support/disk';
import { COMMAND, drop, visit } from '../tests/support/site';
import { input, median, peer, report, SCRATCH, time, timeClick, type Bench } from './support';

const PACKAGES = 200;
const RUNS = Number(process.env.FRINGE_BENCH_RUNS ?? 3);
const OUT = join(SCRATCH, 'archive-out');

/** About `size` bytes of definitions. */
function code(name: string, size: number): string {
	const one = (i: number): string =>
		`(defun ${name}-step-${i} (list)\n  "Return LIST with step ${i} applied."\n  (mapcar (lambda (x) (+ x ${i})) list))\n\n`;
	return Array.from({ length: size / one(100).length }, (_, i) => one(i)).join('');
}

/** Half are single files of 40 kB. The others have 15 files, and a readme in Org or Markdown. */
function packageFiles(index: number): Record<string, string> {
	const name = `fruit${index}`;
	const headers = [`Package-Requires: ((emacs "25.1")${index ? ` (fruit${index >> 1} "1")` : ''})`];
	const about = 'What this package does, and how to set it up.\n'.repeat(30);
	const files = {
		[`${name}.el`]: library(name, '1.0', { headers, about, code: code(name, 40_000) })
	};
	if (index % 2 === 0) return files;
	for (let part = 0; part < 12; part++) {
		files[`${part < 9 ? '' : 'extra/'}${name}-${part}.el`] = code(name, 35_000);
	}
	const [readme, section] =
		index % 4 === 1
			? [
					'README.org',
					'* Use\nRun =fruit=, *then* see [[https://example.org][this]].\n- one\n- two\n'
				]
			: [
					'README.md',
					'# Use\n\nRun `fruit`, **then** see [this](https://example.org).\n\n- one\n\n'
				];
	return { ...files, [readme]: section.repeat(60), '.elpaignore': '.elpaignore\n' };
}

function tree(count: number): Promise<string> {
	return input(`archive-${count}`, (root) => {
		for (let i = 0; i < count; i++) writeTree(join(root, 'packages', `fruit${i}`), packageFiles(i));
	});
}

function emptied(folder: string): string {
	rmSync(folder, { recursive: true, force: true });
	mkdirSync(folder, { recursive: true });
	return folder;
}

function command(source: string, plan: string): Promise<number> {
	return time(() => {
		const output = peer(process.execPath, [COMMAND, 'archive', source, OUT]);
		if (!output.includes(`Plan: ${plan}.`)) throw new Error(`The plan is not "${plan}".`);
	});
}

function freshBuild(source: string, count: number): Promise<number> {
	emptied(OUT);
	return command(source, `${count.toLocaleString('en-US')} new`);
}

const releases = (folder: string): string[] =>
	readdirSync(folder).filter((name) => /\.(el|tar)$/.test(name));

/** Emacs gets the finished tarballs from OUT, and writes no pages. */
async function upload(): Promise<number> {
	const target = emptied(join(SCRATCH, 'archive-emacs'));
	writeFileSync(join(target, 'archive-contents'), '(1)');
	const lisp = `(let ((package-archive-upload-base ${JSON.stringify(target)}) (make-backup-files nil))
	  (mapc #'package-upload-file (directory-files ${JSON.stringify(OUT)} t "[.]\\\\(el\\\\|tar\\\\)$")))`;
	const took = await time(() =>
		peer('emacs', ['-Q', '--batch', '-l', 'package-x', '--eval', lisp])
	);
	if (releases(target).length !== PACKAGES) throw new Error('Emacs left packages out.');
	return took;
}

/** From the drop, through the plan, to the zip. */
async function inBrowser(page: Page, source: string): Promise<number> {
	await visit(page, 'archive/');
	const took = await time(async () => {
		await drop(page, source);
		await page.getByRole('status').getByText(`${PACKAGES} new`).waitFor({ timeout: 0 });
		await timeClick(page, 'Download zip', /^Built/);
	});
	// So that the next visit starts empty.
	await page.evaluate(() => sessionStorage.clear());
	return took;
}

const bench: Bench = async (page) => {
	const source = await tree(PACKAGES);
	const first = await median(() => freshBuild(source, PACKAGES), RUNS);
	const bytes = releases(OUT).reduce((sum, name) => sum + statSync(join(OUT, name)).size, 0);
	const what = `${PACKAGES} packages, ${Math.round(bytes / 1e6)} MB, with pages`;
	const emacs: [string, number] = ['package-upload-file', await median(upload, RUNS)];
	report({ work: `Command: ${what}`, value: first, peer: emacs, max: 5000 });

	const before = new Set(stampsOf(OUT));
	const again = await median(() => command(source, `${PACKAGES} unchanged`), RUNS);
	const written = stampsOf(OUT).filter((stamp) => !before.has(stamp)).length;
	if (written > 0) throw new Error(`${written} files were written with nothing changed.`);
	report({
		work: 'Command: nothing changed, nothing written',
		value: again,
		peer: ['first build', first]
	});

	const zip = await median(() => inBrowser(page, source), RUNS);
	report({ work: `Browser, drop to zip: ${what}`, value: zip, peer: emacs, max: 15_000 });

	const large = await tree(10 * PACKAGES);
	const tenfold = await median(() => freshBuild(large, 10 * PACKAGES), RUNS);
	const work = 'Command: ten times the packages';
	report({ work, value: tenfold, peer: [`${PACKAGES} packages`, first], maxRatio: 12 });
	rmSync(OUT, { recursive: true });
};

export default bench;
