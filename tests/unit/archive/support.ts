import { mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { makePlan, placeText, publish, reportOf } from '../../../src/lib/archive';
import { Findings } from '../../../src/lib/archive/diagnostics';
import { decodeSource } from '../../../src/lib/files/coding';
import { readHeaders } from '../../../src/lib/archive/headers/metadata';
import { memoryFolder } from '../../../src/lib/files';
import { nodeEntry, NodeFolder } from '../../../src/lib/files/node';
import { writeTree } from '../../support/disk';

export * from '../../support/archive';
export * from '../../support/disk';

export const NOW = Date.UTC(2026, 2, 14);

export function scratch() {
	const dir = mkdtempSync(join(tmpdir(), 'fringe-archive-'));
	onTestFinished(() => rmSync(dir, { recursive: true, force: true }));
	return dir;
}

export function headersOf(content) {
	const findings = new Findings();
	const headers = readHeaders('kiwi.el', decodeSource(Buffer.from(content)), findings);
	return { headers, failed: findings.failed, diagnostics: findings.all };
}

/** Each package's report by its name, with its diagnostics as lines and its files as paths. */
function byName(plan) {
	const line = (d) => `${placeText(d)}: ${d.severity}: ${d.message} ${d.remedy}`;
	return Object.fromEntries(
		reportOf(plan).packages.map((report) => [
			report.name,
			{ ...report, said: report.diagnostics.map(line), paths: report.files.map((f) => f.path) }
		])
	);
}

/** Checks files that are held in memory. */
export async function check(files, { name = 'source', ...options } = {}) {
	return byName(await makePlan(memoryFolder(name, Object.entries(files)), options));
}

/** A source and an output on disk. */
export function project(files = {}) {
	const dir = scratch();
	const [source, out, home] = ['source', 'out', 'home'].map((name) => join(dir, name));
	const write = (more) => writeTree(source, more);
	const output = new NodeFolder(out);
	write(files);
	mkdirSync(out);
	const plan = async (options) =>
		makePlan(await nodeEntry(source), { output, now: NOW, ...options });
	async function build({ sink = output, ...options } = {}) {
		const made = await plan(options);
		const written = await publish(made, sink, options);
		return { written, packages: byName(made), kept: reportOf(made).kept };
	}
	const read = (name) => readFileSync(join(out, name), 'utf8');
	return { dir, source, out, home, output, write, plan, build, read };
}
