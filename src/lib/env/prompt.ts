import type { Folder } from '../files';
import { finish, newMachine } from './run';
import { binaryUtf8 } from '../files/bytes';
import { toText } from './shell/bytes';
import { runText } from './shell/execute';
import type { Shell } from './shell/shell';
import { firstShell } from './shell/start';
import type { Mode, World } from './types';

export interface Reply {
	output: string;
	status: number;
	/** Why the real machine may answer otherwise, or why the command was stopped. */
	notes: string[];
}

/** A shell whose variables, directory and written files last from one command to the next. */
export class Prompt {
	readonly #shell: Shell;

	/** `world.base` is the environment, and `directory` a path in the folder. */
	constructor(folder: Folder, world: World, mode: Mode, directory: string) {
		const machine = newMachine(folder, world, mode);
		this.#shell = firstShell(machine, machine.files.absolute(directory), machine.terminal);
	}

	async run(command: string): Promise<Reply> {
		const shell = this.#shell;
		const { machine } = shell;
		machine.restart();
		const [status, failure] = await finish(shell, () => runText(shell, binaryUtf8(command)));
		return {
			output: toText(machine.messages),
			status,
			notes: [...machine.gaps, ...(failure ? [failure] : [])].map(({ message }) => message)
		};
	}
}
