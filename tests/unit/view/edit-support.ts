import { chunksOf, type ByteSource } from '../../../src/lib/files';
import type { Edit } from '../../../src/lib/view/edit';
import type { RootRecipe } from '../../../src/lib/view/recipe';

export const rootOf = (bytes: Uint8Array | string): RootRecipe => ({
	kind: 'blob',
	blob: new Blob([Buffer.from(bytes)])
});

/** The plain model: sorted edits applied to a buffer. */
export function applied(bytes: Buffer, edits: Edit[]): Buffer {
	return edits.reduceRight(
		(text, { from, to, insert }) =>
			Buffer.concat([text.subarray(0, from), insert, text.subarray(to)]),
		bytes
	);
}

export async function streamed(source: ByteSource, from = 0, to = source.size): Promise<Buffer> {
	const chunks = [];
	for await (const chunk of chunksOf(source, from, to)) chunks.push(Buffer.from(chunk));
	return Buffer.concat(chunks);
}
