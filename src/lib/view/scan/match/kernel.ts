// The typed face of wasm/, which documents each function.
import { isDoubleByte, type Encoding } from '../../../files';
import code from './wasm/kernel.generated';

interface Functions {
	memory: WebAssembly.Memory;
	reserve(length: number, coding: number): number;
	markLines(code: number): number;
	hasPair(first: number, second: number): number;
	markByMasks(a: number, b: number, c: number): void;
	markByNibbles(a: number, b: number, c: number): void;
	listNeedles(length: number): number;
	listMatches(
		first: number,
		columns: number,
		marked: boolean,
		start: number,
		end: number,
		at: number,
		limit: number
	): number;
	siftByNeedles(length: number, exact: boolean): void;
	siftAll(): void;
	listLines(): number;
}

type Constant =
	| ('UNKNOWN' | 'MATCH' | 'UNSURE' | 'DEAD' | 'FOREIGN' | 'LEAD')
	| ('SINGLE_BYTE' | 'UTF_8' | 'DOUBLE_BYTE' | 'UTF_16LE' | 'UTF_16BE')
	| ('ACCEPT' | 'ATOM' | 'FORK' | 'SAVE' | 'AT_START' | 'AT_END' | 'AT_BOUNDARY' | 'WORD_BIT')
	| ('MAX_NEEDLE' | 'MAX_CLASSES' | 'MAX_STATES' | 'MAX_PROGRAM' | 'ROW')
	| ('NIBBLES' | 'NEEDLES' | 'KINDS' | 'PROGRAM' | 'SPANS' | 'START' | 'DATA');

/** What the kernel asks while it runs an automaton. */
export interface Teacher {
	learn(state: number, symbol: number): number;
	classify(code: number): number;
}

const compiled = new WebAssembly.Module(code);

function instantiate(teacher?: Teacher): WebAssembly.Exports {
	return new WebAssembly.Instance(compiled, {
		'automaton.as': { learn: (state: number, symbol: number) => teacher!.learn(state, symbol) },
		'symbols.as': { classify: (code: number) => teacher!.classify(code) }
	}).exports;
}

/** The kernel's constants. */
export const K = Object.fromEntries(
	Object.entries(instantiate()).map(([name, value]) => [name, (value as WebAssembly.Global).value])
) as Record<Constant, number>;

export function codingOf(encoding: Encoding): number {
	if (encoding === 'utf-8') return K.UTF_8;
	if (encoding === 'utf-16le') return K.UTF_16LE;
	if (encoding === 'utf-16be') return K.UTF_16BE;
	return isDoubleByte(encoding) ? K.DOUBLE_BYTE : K.SINGLE_BYTE;
}

/** One instance, with memory of its own. */
export class Kernel {
	readonly run: Functions;
	bytes = new Uint8Array();
	words = new Int32Array();
	#results = 0;

	constructor(teacher?: Teacher) {
		this.run = instantiate(teacher) as unknown as Functions;
		this.load(this.bytes, K.SINGLE_BYTE);
	}

	/** Copies a chunk in, followed by `suffix`. */
	load(chunk: Uint8Array, coding: number, suffix: ArrayLike<number> = []): void {
		this.#results = this.run.reserve(chunk.length + suffix.length, coding);
		if (this.bytes.length === 0) {
			// Growing the memory has detached the views.
			this.bytes = new Uint8Array(this.run.memory.buffer);
			this.words = new Int32Array(this.run.memory.buffer);
		}
		this.bytes.set(chunk, K.DATA);
		this.bytes.set(suffix, K.DATA + chunk.length);
	}

	/** What the last `list…` call wrote. */
	results(length: number): Int32Array {
		return this.words.subarray(this.#results / 4, this.#results / 4 + length);
	}
}

let shared: Kernel | undefined;

/** How many line ends `bytes` has. `code` is the character that ends a line. */
export function countLineEnds(bytes: Uint8Array, encoding: Encoding, code: number): number {
	(shared ??= new Kernel()).load(bytes, codingOf(encoding));
	return shared.run.markLines(code);
}
