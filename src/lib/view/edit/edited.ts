// Reads a base with patches over it.
import { CHUNK_SIZE, filledStream, type Bytes, type ByteSource } from '../../files';
import type { Range } from '../types';
import { growthOf, type Edit } from './patches';

/** New bytes, or a range of the base. */
export type Piece = Bytes | Range;

export const lengthOf = (piece: Piece): number =>
	'from' in piece ? piece.to - piece.from : piece.length;

/** What the patched bytes `from`..`to` are made of, in order. No piece is empty. */
export function* piecesOf(patches: Edit[], from: number, to: number): Generator<Piece, void> {
	let shift = 0;
	for (const patch of patches) {
		const start = patch.from + shift;
		if (start >= to) break;
		if (from < start) yield { from: from - shift, to: patch.from };
		const end = Math.min(to, start + patch.insert.length);
		from = Math.max(from, start);
		if (from < end) yield patch.insert.subarray(from - start, end - start);
		from = Math.max(from, end);
		shift += growthOf(patch);
	}
	if (from < to) yield { from: from - shift, to: to - shift };
}

/** Reads a source forwards, up to `end`, through as few streams as it can. */
class Cursor {
	#reader: ReadableStreamBYOBReader | undefined;
	#at = 0;

	constructor(
		readonly source: ByteSource,
		readonly end: number
	) {}

	/** Fills the start of `view` with the bytes at `at`. */
	async read(at: number, view: Bytes): Promise<Bytes> {
		if (!this.#reader || at - this.#at > CHUNK_SIZE) {
			this.close();
			this.#reader = this.source.stream(at, this.end).getReader({ mode: 'byob' });
			this.#at = at;
		}
		while (this.#at < at) await this.#next(new Uint8Array(at - this.#at));
		return this.#next(view);
	}

	close(): void {
		this.#reader?.cancel().catch(() => {});
	}

	async #next(view: Bytes): Promise<Bytes> {
		const { value, done } = await this.#reader!.read(view);
		if (done) throw new Error(`${this.source.name} ended early, at byte ${this.#at}.`);
		this.#at += value.length;
		return value;
	}
}

function streamPieces(pieces: Piece[], base: ByteSource): ReadableStream<Bytes> {
	const cursor = new Cursor(base, pieces.findLast((piece) => 'from' in piece)?.to ?? 0);
	let [index, done] = [0, 0];
	return filledStream({
		async fill(view) {
			const piece = pieces[index];
			if (!piece) return undefined;
			view = view.subarray(0, lengthOf(piece) - done);
			if ('from' in piece) view = await cursor.read(piece.from + done, view);
			else view.set(piece.subarray(done, done + view.length));
			done += view.length;
			if (done === lengthOf(piece)) [index, done] = [index + 1, 0];
			return view;
		},
		close: () => cursor.close()
	});
}

async function readPieces(pieces: Piece[], base: ByteSource): Promise<Bytes> {
	const result = new Uint8Array(pieces.reduce((sum, piece) => sum + lengthOf(piece), 0));
	const ranges = pieces.filter((piece) => 'from' in piece);
	let held = { from: 0, bytes: new Uint8Array() };
	let [at, last] = [0, 0];
	for (const piece of pieces) {
		if ('from' in piece && piece.to > held.from + held.bytes.length) {
			// One read serves all the ranges that follow closely.
			while (ranges[last].to < piece.to || ranges[last + 1]?.to <= piece.to + CHUNK_SIZE) last++;
			held = { from: piece.from, bytes: await base.read(piece.from, ranges[last].to) };
		}
		const { from, bytes } = held;
		result.set('from' in piece ? bytes.subarray(piece.from - from, piece.to - from) : piece, at);
		at += lengthOf(piece);
	}
	return result;
}

export function openEdited(patches: Edit[], base: ByteSource): ByteSource {
	const size = patches.reduce((sum, patch) => sum + growthOf(patch), base.size);
	const pieces = (from: number, to: number): Piece[] => [
		...piecesOf(patches, from, Math.min(to, size))
	];
	return {
		name: base.name,
		modified: base.modified,
		size,
		read: (from, to) => readPieces(pieces(from, to), base),
		stream: (from, to) => streamPieces(pieces(from, to), base)
	};
}
