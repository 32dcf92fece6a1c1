// Reads the Lisp files that a theme may need, from a folder or from the web.
import { readBytes, type DecodedText, type FileEntry, type Folder, type Job } from '../files';
import { decodeSource } from '../files/coding';
import { isVersionControl, walkFiles } from '../paths';

/** Bytes in one Lisp file. */
export const MAX_LISP_FILE = 16 * 2 ** 20;
/** Up to this many Lisp files, a folder is read whole. Of more, only themes and what they load. */
export const MAX_WHOLE_FOLDER = 400;
/** Files that are fetched for one address. */
export const MAX_FETCHED_FILES = 30;

/** Libraries that come with Emacs or with the studio, and that no server is asked for. */
const PROVIDED = /^(autothemer|dash|cl|cl-.*|color|subr-x|seq|map|pcase|rx|custom|faces)\.el$/;

export function baseName(path: string): string {
	return path.slice(path.lastIndexOf('/') + 1);
}

/** The names of the files that some Lisp looks set to load. */
function wantedBy(text: string): string[] {
	const calls = text.matchAll(
		/\((require|load|load-file|load-theme)\s[^'"\n]{0,80}['"]([\w./+-]+)/g
	);
	return Array.from(calls, ([, call, name]) => {
		const stem = baseName(name).replace(/\.elc?$/, '');
		return `${stem}${call === 'load-theme' ? '-theme' : ''}.el`;
	});
}

export async function readLisp(entry: FileEntry): Promise<DecodedText> {
	const decoded = decodeSource(await readBytes(entry, MAX_LISP_FILE));
	if (decoded.unknownCoding) {
		throw new Error(`${entry.name} is in the coding ${decoded.unknownCoding}. Save it as UTF-8.`);
	}
	if (decoded.binary) throw new Error(`${entry.name} is not text. Open the theme's .el source.`);
	return decoded;
}

/** Reads files. One that cannot be read is an error only if it is `needed`. */
export async function gatherFiles(
	entries: Map<string, FileEntry>,
	needed: (path: string) => boolean = () => true
): Promise<Map<string, string>> {
	const read = await Promise.all(
		[...entries].map(async ([path, entry]): Promise<[string, string][]> => {
			try {
				return [[path, (await readLisp(entry)).text]];
			} catch (error) {
				if (needed(path)) throw error;
				return [];
			}
		})
	);
	return new Map(read.flat());
}

/** Reads the Lisp files below a folder, by their paths in it. `first` is read in any case. */
export async function gatherFolder(
	folder: Folder,
	job: Job,
	first?: [string, FileEntry]
): Promise<Map<string, string>> {
	const found = new Map(first && [first]);
	const walk = walkFiles(folder, {
		ignore: (_, entry) => isVersionControl(entry) || entry.name === 'node_modules',
		signal: job.signal
	});
	for await (const { path, file } of walk) {
		if (/^[^.].*\.eld?$/i.test(file.name)) found.set(path, file);
		job.onprogress?.(found.size, 0);
	}
	const needed = (path: string): boolean => path === first?.[0];
	const themes = [...found].filter(([path]) => needed(path) || /-theme\.el$/i.test(path));
	if (found.size <= MAX_WHOLE_FOLDER || themes.length === 0) return gatherFiles(found, needed);

	const files = new Map<string, string>();
	for (let next = themes; next.length > 0;) {
		job.signal?.throwIfAborted();
		const read = await gatherFiles(new Map(next), needed);
		for (const [path, text] of read) files.set(path, text);
		const wanted = new Set([...read.values()].flatMap(wantedBy));
		next = [...found].filter(([path]) => !files.has(path) && wanted.has(baseName(path)));
	}
	return files;
}

/** The address of the file itself, for that of its page on GitHub, GitLab or Codeberg. */
export function rawAddress(address: string): URL {
	const url = new URL(address);
	if (url.hostname === 'github.com') {
		const path = url.pathname.replace(/^(\/[^/]+\/[^/]+)\/(blob|raw)\//, '$1/');
		return new URL(path, 'https://raw.githubusercontent.com');
	}
	url.pathname = url.pathname
		.replace('/-/blob/', '/-/raw/')
		.replace('/src/branch/', '/raw/branch/');
	return url;
}

async function fetchText(url: URL, signal?: AbortSignal): Promise<string> {
	const options = { signal, credentials: 'omit', referrerPolicy: 'no-referrer' } as const;
	const response = await fetch(url, options).catch((cause) => {
		signal?.throwIfAborted();
		const advice = 'It may not let other sites read its files; download the file and drop it here.';
		throw new Error(`Could not fetch from ${url.host}. ${advice}`, { cause });
	});
	if (!response.ok || !response.body)
		throw new Error(`${url} answered with status ${response.status}.`);
	let size = 0;
	const capped = new TransformStream<Uint8Array, Uint8Array>({
		transform(chunk, stream) {
			size += chunk.length;
			if (size > MAX_LISP_FILE) throw new RangeError('Too large');
			stream.enqueue(chunk);
		}
	});
	const bytes = await new Response(response.body.pipeThrough(capped))
		.arrayBuffer()
		.catch((cause) => {
			if (size <= MAX_LISP_FILE) throw cause;
			throw new RangeError(`${url} has more than ${MAX_LISP_FILE / 2 ** 20} MiB.`, { cause });
		});
	const { text } = decodeSource(new Uint8Array(bytes));
	if (/^\s*</.test(text))
		throw new Error(`${url} is a web page. Give the address of the raw file.`);
	return text;
}

/** Fetches a Lisp file, which comes first in the result, and those beside it that it loads. */
export async function gatherAddress(
	address: string,
	{ signal }: Job
): Promise<Map<string, string>> {
	const url = rawAddress(address);
	const files = new Map([
		[baseName(url.pathname) || 'fetched-theme.el', await fetchText(url, signal)]
	]);
	const asked = new Set(files.keys());
	for (const text of files.values()) {
		for (const name of wantedBy(text)) {
			if (asked.has(name) || PROVIDED.test(name) || asked.size >= MAX_FETCHED_FILES) continue;
			asked.add(name);
			// What is missing is named when the theme is loaded.
			const beside = await fetchText(new URL(name, url), signal).catch(() =>
				signal?.throwIfAborted()
			);
			if (beside) files.set(name, beside);
		}
	}
	return files;
}
