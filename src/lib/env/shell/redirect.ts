// Opening files, and redirections.
import { checkSize } from '../limits';
import { assign } from './assign';
import { expandString, expandWords } from './expand';
import { MemoryFile } from './files';
import { below, dirname } from './paths';
import type { Shell } from './shell';
import { Failure } from './signals';
import { NULL, Sink, Stream } from './streams';
import type { Redirect } from './syntax';

const STANDARD = ['/dev/stdin', '/dev/stdout', '/dev/stderr'];
const FIRST_FREE_DESCRIPTOR = 10;

export function device(shell: Shell, path: string): Stream | undefined {
	if (path === '/dev/null') return NULL;
	const descriptor = /^\/dev\/fd\/(\d+)$/.exec(path)?.[1] ?? STANDARD.indexOf(path);
	return shell.descriptors.get(+descriptor);
}

async function openToRead(shell: Shell, path: string): Promise<Stream> {
	const stream = device(shell, path);
	if (stream) return stream;
	const node = await shell.stat(path);
	if (node?.kind === 'file') return new Stream(await node.read(), !path.startsWith('/dev/fd/'));
	throw new Failure(`${path}: ${node ? 'Is a directory' : 'No such file or directory'}`);
}

export async function readFile(shell: Shell, path: string): Promise<string> {
	return (await openToRead(shell, path)).read();
}

/** Opens a file in memory; the disk never changes. */
export async function openToWrite(shell: Shell, path: string, append = false): Promise<Stream> {
	const stream = device(shell, path);
	if (stream) return stream;
	const { files } = shell.machine;
	const absolute = shell.resolve(path);
	if (path === '' || (await shell.stat(dirname(path)))?.kind !== 'folder') {
		throw new Failure(`${path}: No such file or directory`);
	}
	// What a file outside held before does not matter once it is overwritten.
	const known = below(files.root, absolute) ?? below(absolute, files.root);
	const old = append || known !== undefined ? await shell.stat(path) : undefined;
	if (old?.kind === 'folder') throw new Failure(`${path}: Is a directory`);
	const data = append && old ? await old.read() : '';
	const file = old instanceof MemoryFile ? old : new MemoryFile();
	Object.assign(file, { data, modified: Date.now(), executable: old ? old.executable : false });
	files.put(absolute, file);
	return new Sink((bytes) => checkSize((file.data += bytes).length));
}

/** The stream that a redirection stands for; undefined closes the descriptor. */
async function open(
	shell: Shell,
	{ operator, target }: Redirect
): Promise<[Stream | undefined, both: boolean]> {
	if (operator.startsWith('<<')) {
		const text = await expandString(shell, target.parts);
		return [new Stream(operator === '<<<' ? `${text}\n` : text), false];
	}
	const [path, ...more] = await expandWords(shell, [target]);
	if (path === undefined || more.length > 0) throw new Failure(`${target.raw}: ambiguous redirect`);
	if (operator.endsWith('&') && /^(\d+-?|-)$/.test(path)) {
		const stream = shell.descriptors.get(parseInt(path));
		if (!stream && path !== '-') throw new Failure(`${path}: Bad file descriptor`);
		if (path.endsWith('-')) shell.descriptors.delete(parseInt(path));
		return [stream, false];
	}
	if (operator === '<>') shell.machine.unsupported('<>');
	if (operator[0] === '<') return [await openToRead(shell, path), false];
	if (
		/^&?>$/.test(operator) &&
		shell.options.has('noclobber') &&
		!device(shell, path) &&
		(await shell.stat(path))
	) {
		throw new Failure(`${path}: cannot overwrite existing file`);
	}
	return [await openToWrite(shell, path, operator.endsWith('>>')), operator.includes('&')];
}

/** Runs `work` with redirections, which stay if `keep` is set. One that fails gives status 1. */
export async function redirected(
	shell: Shell,
	redirects: Redirect[],
	work: () => Promise<number>,
	keep = false
): Promise<number> {
	const { descriptors } = shell;
	const saved = new Map<number, Stream | undefined>();
	const point = (descriptor: number, stream?: Stream): void => {
		if (stream) descriptors.set(descriptor, stream);
		else descriptors.delete(descriptor);
	};
	try {
		for (const redirect of redirects) {
			const [stream, both] = await open(shell, redirect);
			const { descriptor = redirect.operator[0] === '<' ? '0' : '1' } = redirect;
			if (descriptor[0] === '{') {
				const name = descriptor.slice(1, -1);
				let free = FIRST_FREE_DESCRIPTOR;
				while (descriptors.has(free)) free++;
				if (stream) assign(shell, name, String(free));
				point(Number(shell.value(name)), stream);
				continue;
			}
			for (const number of both ? [1, 2] : [+descriptor]) {
				if (!keep && !saved.has(number)) saved.set(number, descriptors.get(number));
				point(number, stream);
			}
		}
		return await work();
	} catch (error) {
		if (!(error instanceof Failure)) throw error;
		shell.complain(error.message);
		return error.status;
	} finally {
		for (const [descriptor, stream] of saved) point(descriptor, stream);
	}
}
