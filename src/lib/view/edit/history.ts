import type { Recipe } from '../recipe';
import { rebase } from './layers';
import type { Span } from './patches';

export const MAX_UNDO_STEPS = 1000;
/** A pause this long ends a run of typing. */
const TYPING_PAUSE_MS = 1000;
/** An edit of more bytes than this is not typing, and is an undo step of its own. */
const KEYSTROKE_BYTES = 8;

interface State {
	recipe: Recipe;
	/** How it differs from the state before. */
	span: Span;
}

const NOTHING: Span = { from: 0, to: 0, size: 0 };

/** The span of `first` and then `second`. */
function join(first: Span, second: Span): Span {
	const from = Math.min(first.from, second.from);
	const end = Math.max(first.from + first.size, second.to);
	return {
		from,
		to: end - (first.from + first.size - first.to),
		size: end - from + second.size - (second.to - second.from)
	};
}

/** The states of a file, for undo and redo. States share their bytes, so each costs little. */
export class History {
	#states: State[];
	#index = 0;
	#typedAt = -Infinity;

	constructor(recipe: Recipe) {
		this.#states = [{ recipe, span: NOTHING }];
	}

	get recipe(): Recipe {
		return this.#states[this.#index].recipe;
	}

	get canUndo(): boolean {
		return this.#index > 0;
	}

	get canRedo(): boolean {
		return this.#index < this.#states.length - 1;
	}

	/** Adds a state. Give the `time` of an edit, so that a run of typing becomes one step. */
	push(recipe: Recipe, span: Span, time?: number): void {
		const last = this.#states[this.#index].span;
		const small = Math.max(span.size, span.to - span.from) <= KEYSTROKE_BYTES;
		const typedAt = small ? time : undefined;
		const touches = span.from <= last.from + last.size && span.to >= last.from;
		if (typedAt !== undefined && typedAt - this.#typedAt < TYPING_PAUSE_MS && touches) {
			this.#states[this.#index] = { recipe, span: join(last, span) };
		} else {
			const first = Math.max(0, this.#index + 1 - MAX_UNDO_STEPS);
			this.#states = [...this.#states.slice(first, this.#index + 1), { recipe, span }];
			this.#index = this.#states.length - 1;
		}
		this.#typedAt = typedAt ?? -Infinity;
	}

	/** Makes the next edit a new step. */
	seal(): void {
		this.#typedAt = -Infinity;
	}

	undo(): Span | undefined {
		if (!this.canUndo) return undefined;
		this.seal();
		const { from, to, size } = this.#states[this.#index--].span;
		return { from, to: from + size, size: to - from };
	}

	redo(): Span | undefined {
		return this.canRedo ? this.#states[++this.#index].span : undefined;
	}

	/** Moves all states onto equal bytes elsewhere, and forgets those that cannot be reached. */
	rebase(equals: Map<Recipe, Recipe>): void {
		const recipes = this.#states.map(({ recipe }) => rebase(recipe, equals));
		const first = recipes.lastIndexOf(undefined, this.#index) + 1;
		const end = recipes.indexOf(undefined, this.#index);
		this.#states = this.#states
			.map(({ span }, i) => ({ span, recipe: recipes[i]! }))
			.slice(first, end < 0 ? undefined : end);
		this.#index -= first;
	}
}
