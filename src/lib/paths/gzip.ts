// Emacs installs its own sources as .el.gz, and opens them as if they were not packed.
import type { Bytes } from '../files/types';

/** The most that one file may unpack to. */
export const MAX_UNPACKED = 64 * 2 ** 20;

export const isPacked = (name: string): boolean => /.\.gz$/is.test(name);

/** The content of a gzip file. What it throws names the file. */
export async function unpack(packed: Bytes | Blob, name: string): Promise<Bytes[]> {
	const source = packed instanceof Blob ? packed.stream() : new Response(packed).body!;
	const reader = source.pipeThrough(new DecompressionStream('gzip')).getReader();
	const parts: Bytes[] = [];
	for (let size = 0; size <= MAX_UNPACKED; size += parts.at(-1)!.length) {
		const { done, value } = await reader.read().catch((cause) => {
			throw new Error(`${name} is not a single, whole gzip stream.`, { cause });
		});
		if (done) return parts;
		parts.push(value);
	}
	await reader.cancel();
	throw new RangeError(`${name} unpacks to more than ${MAX_UNPACKED / 2 ** 20} MiB.`);
}
