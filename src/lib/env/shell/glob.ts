import { checkCount } from '../limits';
import { hasWildcard, unescapePattern } from './pattern';
import type { Shell } from './shell';

/** The paths that a pattern names, in the locale's order. Lists only the folders that it must. */
export async function glob(shell: Shell, pattern: string): Promise<string[]> {
	const { options, machine } = shell;
	if (shell.value('GLOBIGNORE')) machine.unsupported('GLOBIGNORE');
	const steps = pattern.split('/');
	const found = new Set<string>();

	const isFolder = async (path: string) => (await shell.stat(path || '.'))?.kind === 'folder';

	/** `path` is empty or ends in a slash. */
	async function walk(path: string, at: number): Promise<void> {
		const step = steps[at];
		const last = at === steps.length - 1;
		machine.tick();
		if (!hasWildcard(step, options.has('extglob'))) {
			const next = path + unescapePattern(step);
			if (!last) await walk(`${next}/`, at + 1);
			else if (await shell.stat(next)) checkCount(found.add(next).size);
			return;
		}
		if (!(await isFolder(path))) return;
		const deep = step === '**' && options.has('globstar');
		const matcher = shell.pattern(step, 'nocaseglob');
		const dots = options.has('dotglob') || /^\\?\./.test(step);
		if (deep && !last) await walk(path, at + 1);
		if (deep && last && path && !found.has(path.slice(0, -1))) found.add(path);
		for (const name of await machine.files.list(shell.resolve(path))) {
			if ((name[0] === '.' && !dots) || !matcher.test(shell.decode(name))) continue;
			if (last) checkCount(found.add(path + name).size);
			if (deep || !last) await walk(`${path}${name}/`, deep ? at : at + 1);
		}
	}

	await walk('', 0);
	return [...found].sort(shell.collate);
}
