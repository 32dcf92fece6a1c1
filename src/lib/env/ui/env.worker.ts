import { expose } from 'comlink';
import { entryOf, type FolderRef } from '../../files';
import { Inspector, type Query, type Report } from '../inspector';
import { Prompt, type Reply } from '../prompt';
import type { Mode, World } from '../types';

let inspector: Inspector;
let prompt: { key: string; shell: Prompt } | undefined;

const api = {
	open(ref: FolderRef): void {
		inspector = new Inspector(entryOf(ref));
		prompt = undefined;
	},

	inspect: (query: Query): Promise<Report> => inspector.inspect(query),

	/** Runs a command in the shell of the last one, unless the environment is another now. */
	command(text: string, world: World, mode: Mode, directory: string): Promise<Reply> {
		const key = JSON.stringify([world, mode, directory]);
		if (prompt?.key !== key) {
			prompt = { key, shell: new Prompt(inspector.folder, world, mode, directory) };
		}
		return prompt.shell.run(text);
	}
};

export type EnvApi = typeof api;
expose(api);
