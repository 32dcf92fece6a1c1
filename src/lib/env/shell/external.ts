// Finding and running programs: scripts in the folder, the tools that Fringe has, or the user's word.
import { isDotenv } from '../kinds';
import { binaryUtf8 } from '../../files/bytes';
import { looksExecutable } from './conditions';
import { quoteWord } from './escapes';
import type { FileNode } from './files';
import type { Handler } from './machine';
import { basename, below, dirname } from './paths';
import type { Shell } from './shell';
import { Failure, Unsupported } from './signals';

const SYSTEM_FOLDERS = ['/usr/bin', '/bin'];

export type Found =
	| { kind: 'file'; path: string; file: FileNode }
	| { kind: 'tool'; path: string; handler: Handler }
	/** It may be anywhere on the user's machine. */
	| { kind: 'unknown' }
	| { kind: 'absent' };

export async function findProgram(shell: Shell, name: string): Promise<Found> {
	const { files, commands, world } = shell.machine;
	const inFolder = (path: string) => below(files.root, path) !== undefined || files.holds(path);
	// Such names come from a stray `\r`, a BOM or a misread value, and no program has one.
	if (/^$|[\0- ]|^\xef\xbb\xbf|^\xff\xfe|^\xfe\xff/.test(basename(name)) && !name.includes('/')) {
		return { kind: 'absent' };
	}
	const handler = commands.programs.get(basename(name));
	const system = [...SYSTEM_FOLDERS, ...binaryUtf8(world.base.PATH ?? '').split(':')];
	const paths = name.includes('/')
		? [name]
		: (shell.value('PATH') ?? '').split(':').map((folder) => `${folder || '.'}/${name}`);
	let unknown = false;
	for (const path of paths) {
		if (inFolder(shell.resolve(path))) {
			const file = await shell.stat(path);
			if (file?.kind === 'file' && (path === name || (await looksExecutable(file)))) {
				return { kind: 'file', path, file };
			}
		} else if (handler && system.includes(dirname(path))) return { kind: 'tool', path, handler };
		else unknown = true;
	}
	return { kind: unknown ? 'unknown' : 'absent' };
}

function notFound(shell: Shell, name: string): number {
	shell.complain(
		`${name}: ${name.includes('/') ? 'No such file or directory' : 'command not found'}`
	);
	return 127;
}

const questionFor = (argv: string[]) =>
	({ kind: 'command', subject: argv.map(quoteWord).join(' ') }) as const;

/** Plays back what the user gave for this command line. Without that, `why` becomes a gap. */
export function askUser(shell: Shell, argv: string[], why: string): number | undefined {
	const answer = shell.machine.ask(questionFor(argv), why);
	if (answer) shell.print(answer.text);
	return answer?.status;
}

/** Whether this is the tail of a `.env` line such as `A=two words` or `A = 1`, and no command. */
function isStrayWord(shell: Shell, argv: string[]): boolean {
	const prefixed = shell.variables.scopes.at(-1)!.kind === 'prefix';
	const inDotenv = isDotenv(shell.origin.file) && shell.subshells === 0;
	return inDotenv && (prefixed || argv[1]?.startsWith('='));
}

export async function runProgram(shell: Shell, argv: string[]): Promise<number> {
	const { machine } = shell;
	const [name, ...args] = argv;
	if (machine.answer(questionFor(argv))) return askUser(shell, argv, '')!;
	const found = await findProgram(shell, name);
	try {
		if (found.kind === 'tool') return (await found.handler(shell, args)) ?? 0;
		if (found.kind === 'file' && found.file.size < 2 ** 20) {
			const text = await found.file.read();
			const shebang = /^#! *(?:\S*\/env +(?:-S +)?|\S*\/)(?:ba|da)?sh((?: +-\w+)*) *\n/.exec(text);
			const options = shebang?.[1].split(' ').filter(Boolean) ?? [];
			if (shebang)
				return (
					(await machine.commands.programs.get('bash')!(shell, [
						...options,
						found.path,
						...args
					])) ?? 0
				);
		}
	} catch (error) {
		if (error instanceof Unsupported) {
			return askUser(shell, argv, `Fringe's ${name} does not support ${error.feature}`) ?? 1;
		}
		if (!(error instanceof Failure)) throw error;
		shell.complain(`${name}: ${error.message}`);
		return error.status;
	}
	const denied = machine.answer({ kind: 'program', subject: name })?.status;
	if (found.kind === 'absent' || denied || isStrayWord(shell, argv)) return notFound(shell, name);
	return askUser(shell, argv, `A browser cannot run ${name}`) ?? notFound(shell, name);
}
