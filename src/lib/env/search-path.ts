// PATH as a list, and `which`.
import { binaryUtf8 } from '../files/bytes';
import type { Files } from './shell/files';
import { below, resolvePath } from './shell/paths';
import type { Environment, Place, Result } from './types';

export interface PathEntry {
	text: string;
	/** As the page shows paths: relative inside the folder. */
	path: string;
	/** Nothing is known of what lies outside the folder. */
	state: 'present' | 'missing' | 'outside';
	/** The index of the first entry for the same directory, if that is another one. */
	duplicateOf?: number;
	/** Absent for an entry of the base environment. */
	addedAt?: Place;
}

const split = (value?: string): string[] => value?.split(':') ?? [];

/** The line that brought in each entry of the last value. */
function origins(base: Environment, { history, variables }: Result): (Place | undefined)[] {
	let entries = split(base.PATH).map((text): { text: string; place?: Place } => ({ text }));
	const steps = (history.PATH ?? []).map((step) => [step.value, step] as const);
	for (const [value, step] of [...steps, [variables.PATH] as const]) {
		const texts = split(value);
		const place = step && { file: step.file, line: step.line };
		// Of two equal entries the later is the old one, unless the line appended.
		const appended = entries.every(({ text }, i) => texts[i] === text);
		const old = appended ? entries : entries.reverse();
		const next = (appended ? texts : texts.reverse()).map((text) => {
			const at = old.findIndex((entry) => entry.text === text);
			return at < 0 ? { text, place } : old.splice(at, 1)[0];
		});
		entries = appended ? next : next.reverse();
	}
	return entries.map(({ place }) => place);
}

/** `folder` is where relative entries start from. */
export function describePath(
	files: Files,
	folder: string,
	base: Environment,
	result: Result
): Promise<PathEntry[]> {
	const texts = split(result.variables.PATH);
	const paths = texts.map((text) => resolvePath(files.absolute(folder), binaryUtf8(text)));
	const places = origins(base, result);
	return Promise.all(
		paths.map(async (path, i): Promise<PathEntry> => {
			const inside = below(files.root, path) !== undefined;
			const present = inside && (await files.stat(path))?.kind === 'folder';
			const first = paths.indexOf(path);
			return {
				text: texts[i],
				path: files.display(path),
				state: present ? 'present' : inside ? 'missing' : 'outside',
				duplicateOf: first < i ? first : undefined,
				addedAt: places[i]
			};
		})
	);
}

export interface Hit {
	path: string;
	/** Where a virtualenv's interpreter points. */
	link?: string;
	/** The directories outside the folder that come earlier, and so may hide it. */
	after: string[];
}

/** Each file of this name along the path, within the folder. */
export async function which(files: Files, entries: PathEntry[], name: string): Promise<Hit[]> {
	const hits: Hit[] = [];
	const outside: string[] = [];
	for (const { path: folder, state, duplicateOf } of entries) {
		if (duplicateOf !== undefined) continue;
		if (state === 'outside') outside.push(folder);
		const path = folder ? `${folder}/${name}` : name;
		const file = state === 'present' && (await files.file(path));
		if (file) hits.push({ path, link: file.link, after: [...outside] });
	}
	return hits;
}
