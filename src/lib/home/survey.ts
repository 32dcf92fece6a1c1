// What a folder holds for each tool, judged by names, sizes and the first lines of Lisp files.
import { decodeText, type FileEntry, type Folder, type Job } from '../files';
import { quickFolder } from '../files/quick';
import { isVersionControl, walkFiles } from '../paths';

/** As Emacs's `large-file-warning-threshold`. */
export const LARGE_FILE = 10_000_000;
/** The survey is a first look, so it stops here. */
export const MAX_SURVEYED = 50_000;
/** A package's headers lie within this many bytes of its start. */
const HEADER_SIZE = 4096;
/** So many files are asked for their size at once. */
const AT_ONCE = 32;

/** Folders of other people's code, which would bury the user's own. */
const SKIPPED = /^(node_modules|__pycache__|site-packages|\.direnv)$/;
const ENV_SCRIPT = /(^|\/)(\.envrc|\.env(\.(?!example|sample)[^/]+)?|bin\/activate)$/i;

export interface Finding {
	/** Inside the folder. Empty for the folder itself. */
	path: string;
	label: string;
	size?: number;
}

export interface Survey {
	files: number;
	bytes: number;
	/** Files and folders that could not be read. */
	unreadable: number;
	/** Whether it stopped at `MAX_SURVEYED`. */
	partial: boolean;
	found: Record<'view' | 'theme' | 'env' | 'bugs' | 'archive', Finding[]>;
}

async function examine(survey: Survey, root: string, path: string, file: FileEntry): Promise<void> {
	const source = await file.open();
	const { size } = source;
	const { found } = survey;
	const finding = { path, label: path };
	survey.bytes += size;
	if (size >= LARGE_FILE) found.view.push({ ...finding, size });
	if (ENV_SCRIPT.test(path)) found.env.push(finding);
	if (/\.mbox$/i.test(path)) found.bugs.push(finding);
	if (/-theme\.el$/i.test(path)) found.theme.push({ path, label: file.name });
	if (!/\.el$/i.test(path)) return;
	const { text } = decodeText(await source.read(0, HEADER_SIZE));
	if (!/^;+\s*(Package-)?Version\s*:/im.test(text)) return;
	const label = file.name.slice(0, -3);
	const parents = path.split('/').slice(0, -1);
	const ownsFolder = (parents.at(-1) ?? root) === label;
	found.archive.push({ path: ownsFolder ? parents.join('/') : path, label });
}

/** Calls `onsurvey` with all found so far, now and then, and resolves to the final survey. */
export async function surveyFolder(
	folder: Folder,
	onsurvey: (survey: Survey) => void,
	{ signal, onprogress }: Job = {}
): Promise<Survey> {
	const found = { view: [], theme: [], env: [], bugs: [], archive: [] };
	const survey: Survey = { files: 0, bytes: 0, unreadable: 0, partial: false, found };
	const skip = (): void => void survey.unreadable++;
	const sorted = (): Survey => {
		const copy = structuredClone(survey);
		for (const list of Object.values(copy.found)) {
			list.sort((a, b) => (b.size ?? 0) - (a.size ?? 0) || a.label.localeCompare(b.label));
		}
		return copy;
	};
	const pending: Promise<void>[] = [];
	const files = walkFiles(quickFolder(folder), {
		signal,
		onproblem: skip,
		ignore: (_path, entry) => isVersionControl(entry) || SKIPPED.test(entry.name)
	});
	for await (const { path, file } of files) {
		survey.partial = survey.files === MAX_SURVEYED;
		if (survey.partial) break;
		pending.push(examine(survey, folder.name, path, file).catch(skip));
		if (pending.length === AT_ONCE) await pending.shift();
		onprogress?.(++survey.files, 0);
		if (survey.files % 500 === 0) onsurvey(sorted());
	}
	await Promise.all(pending);
	return sorted();
}
