// Tools for paths and files. What they write stays in memory.
import { MemoryFile } from '../shell/files';
import type { Handlers } from '../shell/machine';
import { parseOptions } from '../shell/options';
import { basename, below, dirname } from '../shell/paths';
import { openToWrite, readFile } from '../shell/redirect';
import type { Shell } from '../shell/shell';
import { Failure, Unsupported } from '../shell/signals';
import { forEachInput, forEachOperand } from './inputs';

const CANONICAL = { canonicalize: 'f', 'canonicalize-existing': 'e', 'canonicalize-missing': 'm' };

const absent = (path: string): Failure => new Failure(`${path}: No such file or directory`);

function required(operands: string[]): string[] {
	if (operands.length === 0) throw new Failure('missing operand');
	return operands;
}

/** With `e` the path must exist, with `m` nothing must, and otherwise its folder must. */
async function canonical(shell: Shell, path: string, letters: string): Promise<string> {
	const needed = letters.includes('e') ? path : dirname(path);
	if (path === '' || (!letters.includes('m') && !(await shell.stat(needed)))) throw absent(path);
	if (letters.includes('s')) return shell.resolve(path);
	// Outside the folder this makes the result incomplete, as any part there may be a link.
	const node = await shell.stat(shell.resolve(path));
	if (node?.kind === 'file' && node.link) throw new Unsupported('links that leave the folder');
	return shell.resolve(path);
}

function relative(from: string, to: string): string {
	const inside = below(from, to);
	return inside === undefined
		? `../${relative(dirname(from), to)}`.replace(/\/\.$/, '')
		: inside || '.';
}

async function makeFolder(shell: Shell, path: string, parents: boolean): Promise<void> {
	const node = await shell.stat(path);
	if (node && !(parents && node.kind === 'folder')) throw new Failure(`${path}: File exists`);
	if (node) return;
	if (path === '') throw absent(path);
	if (parents) await makeFolder(shell, dirname(path), true);
	else if (!(await shell.stat(dirname(path)))) throw absent(path);
	shell.machine.files.put(shell.resolve(path), { kind: 'folder', made: true });
}

async function copy(shell: Shell, args: string[], move: boolean): Promise<number> {
	const { operands, has } = parseOptions(args, 'fnp', { force: 'f' });
	const to = required(operands).pop()!;
	const intoFolder = (await shell.stat(to))?.kind === 'folder';
	return forEachOperand(shell, move ? 'mv' : 'cp', required(operands), async (from) => {
		if ((await shell.stat(from))?.kind === 'folder') throw new Unsupported('folders');
		const [data, path] = [await readFile(shell, from), intoFolder ? `${to}/${basename(from)}` : to];
		if (has('n') && (await shell.stat(path))) return;
		if (move) shell.machine.files.put(shell.resolve(from), null);
		(await openToWrite(shell, path)).write(data);
	});
}

export const FILE_TOOLS: Handlers = {
	cat: (shell, args) =>
		forEachInput(shell, 'cat', parseOptions(args, 'u', {}).operands, (data) => shell.print(data)),
	cp: (shell, args) => copy(shell, args, false),
	mv: (shell, args) => copy(shell, args, true),

	dirname(shell, args) {
		for (const path of required(parseOptions(args, '', {}).operands))
			shell.print(`${dirname(path)}\n`);
	},

	basename(shell, args) {
		const { has, value, operands } = parseOptions(args, 'as:');
		if (!has('as') && operands.length > 2) throw new Failure(`extra operand '${operands[2]}'`);
		const suffix = has('as') ? value('s') : operands.splice(1)[0];
		for (const name of required(operands).map(basename)) {
			shell.print(
				`${suffix && name !== suffix && name.endsWith(suffix) ? name.slice(0, -suffix.length) : name}\n`
			);
		}
	},

	realpath(shell, args) {
		const long = { ...CANONICAL, 'no-symlinks': 's', strip: 's', quiet: 'q', 'relative-to': 'R' };
		const { letters, value, operands } = parseOptions(args, 'emsqLPR:', long);
		return forEachOperand(shell, 'realpath', required(operands), async (operand) => {
			const [path, from] = [await canonical(shell, operand, letters), value('R')];
			shell.print(`${from ? relative(await canonical(shell, from, letters), path) : path}\n`);
		});
	},

	readlink(shell, args) {
		const { letters, has, operands } = parseOptions(args, 'femn', CANONICAL);
		return forEachOperand(shell, 'readlink', required(operands), async (path) => {
			if (has('fem'))
				return shell.print((await canonical(shell, path, letters)) + (has('n') ? '' : '\n'));
			const node = await shell.stat(path);
			if (!node || (node.kind === 'file' && node.link))
				throw new Unsupported('links, which browsers hide');
			throw new Failure('');
		});
	},

	mkdir(shell, args) {
		const { has, operands } = parseOptions(args, 'pm:', { parents: 'p' });
		return forEachOperand(shell, 'mkdir', required(operands), (path) =>
			makeFolder(shell, path, has('p'))
		);
	},

	touch: (shell, args) =>
		forEachOperand(shell, 'touch', required(parseOptions(args, '', {}).operands), async (path) => {
			if ((await shell.stat(path))?.kind !== 'folder') await openToWrite(shell, path, true);
		}),

	rm(shell, args) {
		const { has, operands } = parseOptions(args, 'frR', { force: 'f', recursive: 'r' });
		return forEachOperand(shell, 'rm', operands, async (path) => {
			const node = await shell.stat(path);
			if (!node && !has('f')) throw absent(path);
			if (node?.kind === 'folder' && !has('rR')) throw new Failure(`${path}: Is a directory`);
			if (path) shell.machine.files.put(shell.resolve(path), null);
		});
	},

	chmod(shell, [mode, ...paths]) {
		if (!/^([0-7]{3,4}|[ugoa]*(\+[rwx]+|-x)|[go]+-[rw]+)$/.test(mode)) throw new Unsupported(mode);
		return forEachOperand(shell, 'chmod', required(paths), async (path) => {
			const node = await shell.stat(path);
			if (!node) throw absent(path);
			if (node.kind === 'file' && /\d|x/.test(mode)) node.executable = /\+|[1357]..$/.test(mode);
		});
	},

	async tee(shell, args) {
		const { has, operands } = parseOptions(args, 'a', { append: 'a' });
		const data = shell.input.read();
		shell.print(data);
		return forEachOperand(shell, 'tee', operands, async (path) =>
			(await openToWrite(shell, path, has('a'))).write(data)
		);
	},

	mktemp(shell, args) {
		const { has } = parseOptions(args, 'dqtu', { directory: 'd' });
		const { files, temporary } = shell.machine;
		const path = `/tmp/tmp.${String(temporary.length).padStart(10, 'X')}`;
		temporary.push(path);
		files.put(path, has('u') ? null : has('d') ? { kind: 'folder', made: true } : new MemoryFile());
		shell.print(`${path}\n`);
	}
};
