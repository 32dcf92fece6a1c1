import { checkSize } from '../limits';

/** A pipe or an open file. Commands run one after the other, so a pipe holds all that is written. */
export class Stream {
	#read = 0;

	/** Of a file, unlike a pipe, a program can leave what it does not need to the next one. */
	constructor(
		public data = '',
		readonly isFile = false
	) {}

	write(bytes: string): void {
		checkSize((this.data += bytes).length);
	}

	/** What is left to read. */
	peek(): string {
		return this.data.slice(this.#read);
	}

	read(length = Infinity): string {
		const bytes = this.data.slice(this.#read, this.#read + length);
		this.#read += bytes.length;
		return bytes;
	}
}

/** Hands what is written to a function, and has nothing to read. */
export class Sink extends Stream {
	constructor(override readonly write: (bytes: string) => void) {
		super();
	}
}

export const NULL = new Sink(() => {});
