// A theme in a URL fragment: `#theme=VERSION.LENGTH.DATA`. DATA is zlib-compressed JSON in
// base64url, and LENGTH counts its characters, which tells a link cut short from a damaged one.
import * as v from 'valibot';
import { isPlainName } from '../files/names';

/** The most that a link may unpack to, in bytes. */
export const MAX_SHARED_BYTES = 8 * 2 ** 20;
export const MAX_SHARED_FILES = 500;

const VERSION = 1;
const PREFIX = '#theme=';
/** Input is fed in pieces, so that little is unpacked beyond the limit. */
const PIECE = 4096;

const Path = v.pipe(
	v.string(),
	v.check((path) => path.split('/').every(isPlainName))
);
const Bundle = v.pipe(
	v.object({
		entry: Path,
		files: v.pipe(v.array(v.tuple([Path, v.string()])), v.maxLength(MAX_SHARED_FILES))
	}),
	v.check(({ entry, files }) => files.some(([path]) => path === entry))
);

/** A theme file and the files that it needs, each as path and text. */
export type Bundle = v.InferOutput<typeof Bundle>;

const count = (n: number): string => n.toLocaleString('en-US');
const tooLarge = (what: string): Error =>
	new RangeError(`${what} more than ${MAX_SHARED_BYTES / 2 ** 20} MiB, the limit for a link.`);
const damaged = (): Error => new Error('This link is damaged. Ask for it again.');
const cutShort = (detail = ''): Error =>
	new Error(`This link was cut short${detail}. Copy all of it, or ask for it again.`);

export function isShareLink(text: string): boolean {
	return text.includes(PREFIX);
}

/** The fragment, with its `#`, that holds a bundle. */
export async function packLink({ entry, files }: Bundle): Promise<string> {
	const json = new Blob([JSON.stringify({ entry, files })]);
	if (json.size > MAX_SHARED_BYTES) throw tooLarge('This theme has');
	if (files.length > MAX_SHARED_FILES) {
		throw new RangeError(`A link holds at most ${MAX_SHARED_FILES} files.`);
	}
	const packed = new Response(json.stream().pipeThrough(new CompressionStream('deflate')));
	const bytes = new Uint8Array(await packed.arrayBuffer());
	const data = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
		.replaceAll('+', '-')
		.replaceAll('/', '_')
		.replaceAll('=', '');
	return `${PREFIX}${VERSION}.${data.length}.${data}`;
}

async function inflate(data: string): Promise<string> {
	const binary = atob(data.replaceAll('-', '+').replaceAll('_', '/'));
	const bytes = Uint8Array.from(binary, (char) => char.charCodeAt(0));
	let offset = 0;
	const pieces = new ReadableStream<BufferSource>({
		pull: (stream) =>
			offset < bytes.length
				? stream.enqueue(bytes.slice(offset, (offset += PIECE)))
				: stream.close()
	});
	const reader = pieces.pipeThrough(new DecompressionStream('deflate')).getReader();
	const chunks: BlobPart[] = [];
	for (let size = 0; size <= MAX_SHARED_BYTES;) {
		const { done, value } = await reader.read();
		if (done) return new Blob(chunks).text();
		chunks.push(value);
		size += value.length;
	}
	await reader.cancel();
	throw tooLarge('This link unpacks to');
}

/**
 * Opens a link or its fragment. Line breaks that a mail program put in, and anything after the
 * data, are ignored. Throws a sentence for the user if the link cannot be opened.
 */
export async function unpackLink(link: string): Promise<Bundle> {
	const body = link.slice(link.indexOf(PREFIX) + PREFIX.length).replace(/\s|%20|%0[AD]/gi, '');
	const [, version, length, rest] = /^(\d*)\.?(\d*)(?:\.([\w-]*))?/.exec(body)!;
	if (Number(version) > VERSION) {
		throw new Error('This link is from a newer Fringe. Reload the page to update, and try again.');
	}
	if (rest === undefined) throw /^[\d.]*$/.test(body) ? cutShort() : damaged();
	if (Number(length) > 2 * MAX_SHARED_BYTES) throw tooLarge('This link has');
	if (rest.length < Number(length)) {
		throw cutShort(`: it has ${count(rest.length)} of ${count(Number(length))} characters`);
	}
	try {
		return v.parse(Bundle, JSON.parse(await inflate(rest.slice(0, Number(length)))));
	} catch (error) {
		throw error instanceof RangeError ? error : damaged();
	}
}
