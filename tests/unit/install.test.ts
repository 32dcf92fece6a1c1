import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../scripts/shell.js';
import { startSite } from '../support/site';

test('the packed package installs elsewhere and serves the site', async () => {
	const dir = mkdtempSync(join(tmpdir(), 'fringe-install-'));
	onTestFinished(() => rmSync(dir, { recursive: true }));
	const npm = (cwd: string, ...args: string[]) =>
		String(execFileSync('npm', [...args, '--silent'], { cwd })).trim();
	const tarball = npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', dir);
	npm(dir, 'install', '--offline', '--no-audit', '--prefix', dir, join(dir, tarball));
	const site = await startSite([], join(dir, 'node_modules/.bin/fringe'));
	onTestFinished(() => site.stop());
	const response = await fetch(`${site.url}view`);
	expect(response.url).toBe(`${site.url}view/`);
	expect(await response.text()).toContain('Try an example');
});
