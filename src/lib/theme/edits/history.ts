import type { ThemeFiles } from '../model';
import { applyEdits, type Edit } from './text';

export const MAX_UNDO_STEPS = 2000;

/** Changes, in the order in which they are applied. */
type Step = Edit[][];

/** The files of a theme, with one undo history for all of them. */
export class History {
	#done: Step[] = [];
	#undone: Step[] = [];
	#gesture: unknown;

	constructor(public files: ThemeFiles) {}

	get canUndo(): boolean {
		return this.#done.length > 0;
	}

	get canRedo(): boolean {
		return this.#undone.length > 0;
	}

	/** Changes in a row that name the same `gesture`, such as one drag, are undone as one. */
	apply(edits: Edit[], gesture?: unknown): void {
		const back = this.#run([edits]);
		if (gesture !== undefined && gesture === this.#gesture) this.#done.at(-1)!.unshift(...back);
		else this.#done.push(back);
		if (this.#done.length > MAX_UNDO_STEPS) this.#done.shift();
		this.#gesture = gesture;
		this.#undone = [];
	}

	undo(): void {
		this.#move(this.#done, this.#undone);
	}

	redo(): void {
		this.#move(this.#undone, this.#done);
	}

	#move(from: Step[], to: Step[]): void {
		const step = from.pop();
		if (step) to.push(this.#run(step));
		this.#gesture = undefined;
	}

	/** Returns the step that leads back. */
	#run(step: Step): Step {
		const back = step.map((edits) => {
			const { files, undo } = applyEdits(this.files, edits);
			this.files = files;
			return undo;
		});
		return back.reverse();
	}
}
