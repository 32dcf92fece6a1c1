// The tools that just-bash provides. It loads when a script first calls one of them.
import type { Command, IFileSystem } from 'just-bash/browser';
import { fromBinary, binaryUtf8 } from '../../files/bytes';
import { toText } from '../shell/bytes';
import type { Handler } from '../shell/machine';
import { resolvePath } from '../shell/paths';
import { readFile } from '../shell/redirect';
import type { Shell } from '../shell/shell';
import { Unsupported } from '../shell/signals';

interface Terms {
	/** The options that are known to work as GNU's do. */
	options: RegExp;
	/** Arguments with which the answer would differ. */
	refused?: RegExp;
	/** Input with which the answer would differ. */
	input?: RegExp;
}

const BASE64 = /^([A-Za-z\d+/]{4})*([A-Za-z\d+/]{2}[A-Za-z\d+/=]=)?$/;
const NONE = /^-$/;

const TERMS: Record<string, Terms> = {
	base64: { options: /^(-d|--decode|-w\d*)$/ },
	comm: { options: /^-[123]+$/ },
	expr: { options: /^-\d*$/, refused: /^(:|match)$/ },
	find: { options: /^-(i?name|path|type|m(ax|in)depth|not|[ao]|print0?|prune)$/ },
	// JavaScript objects reorder keys that are numbers.
	jq: {
		input: /"\d+"\s*:/,
		options: /^(-[rcejnsSRM]+|--(arg|argjson|raw-output|compact-output))$/
	},
	ls: { options: /^-[1aAdr]+$/ },
	md5sum: { options: NONE },
	seq: { options: /^-(s|w$|\d+$)/ },
	sha1sum: { options: NONE },
	sha256sum: { options: NONE }
};

/** A read-only view of the shell's files. A call that it lacks fails, which is then reported. */
function fileSystem(shell: Shell, onread: (bytes: string) => string): IFileSystem {
	const missing = (path: string): Error =>
		new Error(`ENOENT: no such file or directory, '${path}'`);
	const content = (path: string): Promise<string> =>
		readFile(shell, binaryUtf8(path)).then(onread, (error) =>
			Promise.reject(error instanceof Error ? error : missing(path))
		);
	const stat: IFileSystem['stat'] = async (path) => {
		const node = await shell.stat(binaryUtf8(path));
		if (!node) throw missing(path);
		const [size, modified] = node.kind === 'file' ? [node.size, node.modified] : [0, 0];
		const isFile = node.kind === 'file';
		return {
			isFile,
			isDirectory: !isFile,
			isSymbolicLink: false,
			mode: 0o644,
			size,
			mtime: new Date(modified)
		};
	};
	const refuse = () => Promise.reject(new Error('writing a file'));
	const view: Partial<IFileSystem> = {
		stat,
		lstat: stat,
		resolvePath,
		writeFile: refuse,
		appendFile: refuse,
		realpath: async (path) => path,
		exists: async (path) => !!(await shell.stat(binaryUtf8(path))),
		readFile: async (path) => toText(await content(path)),
		readFileBuffer: async (path) => fromBinary(await content(path)),
		readdir: async (path) => (await shell.machine.files.list(binaryUtf8(path))).map(toText)
	};
	return view as IFileSystem;
}

async function load() {
	const { Bash, createCommandContext } = await import('just-bash/browser');
	// The pinned version has no public way to get at a tool without going through its own shell.
	const { commands } = new Bash() as unknown as { commands: Map<string, Command> };
	return { commands, createCommandContext };
}

let library: ReturnType<typeof load> | undefined;

function borrow(name: string, { options, refused, input }: Terms): Handler {
	return async (shell, args) => {
		const odd = args.find(
			(arg) => (/^-./.test(arg) && arg !== '--' && !options.test(arg)) || refused?.test(arg)
		);
		if (odd !== undefined) throw new Unsupported(odd);
		const { commands, createCommandContext } = await shell.machine.untimed((library ??= load()));
		const variables = [...shell.variables.exported()].map(
			(pair) => pair.map(toText) as [string, string]
		);
		let misread = false;
		const onread = (bytes: string): string => ((misread ||= !!input?.test(bytes)), bytes);
		const context = createCommandContext({
			fs: fileSystem(shell, onread),
			cwd: toText(shell.cwd),
			env: new Map(variables),
			exportedEnv: Object.fromEntries(variables)
		});
		// Only a tool that reads its input may use it up: a loop around it may be reading it too.
		let stdin: string | undefined;
		const get = () => (stdin ??= onread(shell.input.read()));
		Object.defineProperty(context, 'stdin', { get });
		const result = await commands
			.get(name)!
			.execute(args.map(toText), context)
			.catch((error) => {
				throw new Unsupported(`this call (${binaryUtf8(String(error?.message))})`);
			});
		shell.machine.checkClock();
		const digits = stdin?.replaceAll('\n', '') ?? '';
		misread ||= name === 'base64' && /-d/.test(args.join()) && !BASE64.test(digits);
		if (misread || (name.endsWith('sum') && result.exitCode !== 0))
			throw new Unsupported('this input');
		if (name === 'find' && /[\n\0][^]/.test(result.stdout)) {
			shell.machine.remark(
				shell.place,
				"Fringe's find lists in order of name, and the real one in the disk's order"
			);
		}
		const complaint = binaryUtf8(result.stderr.trim());
		if (complaint && !/No such file/i.test(complaint))
			throw new Unsupported(`this call (${complaint})`);
		const encoded = result.stdoutKind === 'bytes' || result.stdoutEncoding === 'binary';
		shell.print(encoded ? result.stdout : binaryUtf8(result.stdout));
		shell.complain(complaint);
		return result.exitCode;
	};
}

export const BORROWED_TOOLS = Object.entries(TERMS).map(
	([name, terms]) => [name, borrow(name, terms)] as const
);
