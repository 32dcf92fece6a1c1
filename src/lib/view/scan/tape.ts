import type { Bytes, ByteSource } from '../../files';

/** What one read of a stream asks for. */
const READ_SIZE = 2 ** 20;
/** A longer range is worth reading straight from the source's blob. */
const MAX_INDIRECT = 16 * 2 ** 20;
/** Buffers are reused, since a fresh one costs as much as filling it. */
const spare: ArrayBuffer[] = [];
const MAX_SPARE = 2;

type Reader = ReadableStreamBYOBReader | ReadableStreamDefaultReader<Bytes>;

/** Reads a range once, forward, through one stream into one buffer. `close` it afterwards. */
export class Tape {
	readonly #to: number;
	readonly #source: ByteSource;
	#reader!: Reader;
	#byob = true;
	/** Whether the stream is that of the source's blob. */
	#direct: boolean;
	#buffer = new Uint8Array(spare.pop() ?? new ArrayBuffer(0));
	/** The offset of the buffer's first byte, and that of the first byte not yet read. */
	#base: number;
	#filled: number;

	constructor(source: ByteSource, from: number, to: number) {
		this.#base = this.#filled = from;
		this.#to = Math.min(to, source.size);
		this.#source = source;
		// The source's own stream can renew a stale blob, but each of its reads costs twice as much.
		const blob = this.#to - from > MAX_INDIRECT ? source.blob : undefined;
		this.#direct = blob !== undefined;
		this.#open(blob?.slice(from, this.#to).stream() ?? source.stream(from, this.#to));
	}

	/**
	 * The bytes of a range, cut at the tape's end. They are valid until the next call, whose `from`
	 * must not be smaller.
	 */
	async view(from: number, to: number): Promise<Bytes> {
		to = Math.min(to, this.#to);
		while (this.#filled < to) {
			try {
				await this.#read(Math.min(from, this.#filled));
			} catch (error) {
				if (!this.#direct) throw error;
				// The source recovers or names the fault. The failed read has kept the buffer.
				this.#direct = false;
				this.#buffer = new Uint8Array();
				this.#base = this.#filled = Math.min(from, this.#filled);
				this.#open(this.#source.stream(this.#filled, this.#to));
			}
		}
		return this.#buffer.subarray(from - this.#base, to - this.#base);
	}

	close(): void {
		this.#reader.cancel().catch(() => {});
		if (this.#buffer.length > 0 && spare.length < MAX_SPARE) spare.push(this.#buffer.buffer);
	}

	#open(stream: ReadableStream<Bytes>): void {
		try {
			this.#reader = stream.getReader({ mode: 'byob' });
		} catch {
			// Safari has no byte streams.
			this.#reader = stream.getReader();
			this.#byob = false;
		}
	}

	async #read(keep: number): Promise<void> {
		const kept = this.#filled - keep;
		let bytes: Bytes | undefined;
		if (this.#byob) {
			const length = Math.min(READ_SIZE, this.#to - this.#filled);
			this.#makeRoom(keep, length);
			const reader = this.#reader as ReadableStreamBYOBReader;
			bytes = (await reader.read(this.#buffer.subarray(kept, kept + length))).value;
			if (bytes) this.#buffer = new Uint8Array(bytes.buffer);
		} else {
			bytes = (await (this.#reader as ReadableStreamDefaultReader<Bytes>).read()).value;
			this.#makeRoom(keep, bytes?.length ?? 0);
			if (bytes) this.#buffer.set(bytes, kept);
		}
		if (!bytes?.length) throw new DOMException('The file ended early.', 'NotReadableError');
		this.#filled += bytes.length;
	}

	/** Moves the bytes from `keep` on to the front, with `length` free bytes after them. */
	#makeRoom(keep: number, length: number): void {
		const [from, to] = [keep - this.#base, this.#filled - this.#base];
		if (to - from + length > this.#buffer.length) {
			const larger = new Uint8Array(2 * (to - from + length));
			larger.set(this.#buffer.subarray(from, to));
			this.#buffer = larger;
		} else if (from > 0) this.#buffer.copyWithin(0, from, to);
		this.#base = keep;
	}
}
