import type { Folder } from '../../files';
import { LimitError, MAX_GAPS, MAX_MESSAGES, MAX_OUTPUT, MAX_RUN_MS, MAX_STEPS } from '../limits';
import type { Answer, Gap, Place, Question, Remark, World } from '../types';
import type { Item } from './assign';
import { binaryUtf8 } from '../../files/bytes';
import { toText } from './bytes';
import { Files } from './files';
import type { Shell } from './shell';
import { Sink } from './streams';

/** Returns the exit status; nothing means 0. `lists` has the `NAME=(…)` arguments, by index. */
export type Handler = (
	shell: Shell,
	args: string[],
	lists?: Map<number, Item[]>
) => number | void | Promise<number | void>;

export type Handlers = Record<string, Handler>;

export interface Commands {
	builtins: Map<string, Handler>;
	programs: Map<string, Handler>;
	/** Stand-ins for shell functions that are defined before the script runs. */
	library: Map<string, Handler>;
}

const CLOCK_EVERY_STEPS = 64;

/** What all shells of one run share: files, limits, and the record of what happened. */
export class Machine {
	readonly files: Files;
	gaps: Gap[] = [];
	errors: Remark[] = [];
	/** The absolute paths of the scripts and `.env` files that were read. */
	readonly sources = new Set<string>();
	/** Names that were made up for temporary files. */
	readonly temporary: string[] = [];
	/** The last line of a file that ran. */
	place: Place = { file: '', line: 0 };
	/** The last shell that listed its environment, whose history explains the result. */
	reporter?: Shell;
	/** Whether the same files could give another result, as when the clock was read. */
	volatile = false;
	messages = '';
	readonly terminal = new Sink((bytes) => {
		if (this.messages.length < MAX_MESSAGES) this.messages += bytes.slice(0, MAX_MESSAGES);
	});
	#steps = 0;
	#written = 0;
	#deadline = performance.now() + MAX_RUN_MS;

	constructor(
		folder: Folder,
		readonly world: World,
		readonly commands: Commands
	) {
		const where = world.partial ? 'not among the opened files' : 'outside the folder';
		this.files = new Files(folder, world, (path) =>
			this.gap(`${path} is ${where}`, { kind: 'file', subject: path })
		);
	}

	/** Forgets what has happened, and gives the limits anew. Files stay as they are. */
	restart(): void {
		this.gaps = [];
		this.errors = [];
		this.messages = '';
		this.#steps = this.#written = 0;
		this.#deadline = performance.now() + MAX_RUN_MS;
	}

	/** Counts one command or turn of a loop. */
	tick(): void {
		if (++this.#steps > MAX_STEPS) {
			const steps = MAX_STEPS.toLocaleString('en-US');
			throw new LimitError(`Stopped after ${steps} steps: is this an endless loop?`);
		}
		if (this.#steps % CLOCK_EVERY_STEPS === 0) this.checkClock();
	}

	checkClock(): void {
		if (performance.now() < this.#deadline) return;
		this.volatile = true;
		throw new LimitError(`Stopped after ${MAX_RUN_MS / 1000} seconds: is this an endless loop?`);
	}

	/** Waits for something that is not the script's doing, with the clock stopped. */
	async untimed<T>(work: Promise<T>): Promise<T> {
		const began = performance.now();
		return work.finally(() => (this.#deadline += performance.now() - began));
	}

	countOutput(bytes: number): void {
		if ((this.#written += bytes) <= MAX_OUTPUT) return;
		throw new LimitError(`Stopped after ${MAX_OUTPUT >> 20} MiB of output`);
	}

	/** Makes the result incomplete, at the running line. */
	gap(bytes: string, asked?: Question): void {
		const message = toText(bytes);
		const question = asked && { ...asked, subject: toText(asked.subject) };
		const known = (gap: Gap) =>
			gap.message === message && gap.question?.subject === question?.subject;
		if (this.gaps.length < MAX_GAPS && !this.gaps.some(known)) {
			this.gaps.push({ ...this.place, message, question });
		}
	}

	/** Notes an error or a doubt, which leaves the result complete. */
	remark(place: Place, bytes: string): void {
		if (this.errors.length < MAX_GAPS) this.errors.push({ ...place, message: toText(bytes) });
	}

	unsupported(feature: string): void {
		this.gap(`Fringe's shell does not support ${feature}`);
	}

	/** The user's answer, with its text in bytes. Without one, `message` becomes a gap. */
	ask(question: Question, message: string): Answer | undefined {
		const answer = this.answer(question);
		if (!answer) this.gap(message, question);
		return answer;
	}

	answer({ kind, subject }: Question): Answer | undefined {
		const found = this.world.answers?.find(
			(a) => a.kind === kind && binaryUtf8(a.subject) === subject
		);
		return found && { ...found, text: binaryUtf8(found.text) };
	}
}
