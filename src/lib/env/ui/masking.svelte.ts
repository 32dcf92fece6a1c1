import type { Report } from '../inspector';
import { maskText, maskValue, secretsIn } from '../secrets';

type Pair = [name: string, value?: string];

/** Every value that a report holds under a name, also one that was replaced or misread. */
function pairsOf({ base, result, dialects }: Report): Pair[] {
	return [
		...Object.entries(result?.variables ?? {}),
		...Object.entries(base),
		...Object.entries(result?.history ?? {}).flatMap(([name, steps]) =>
			steps.map(({ value }): Pair => [name, value])
		),
		...dialects.flatMap(({ rows }) =>
			rows.flatMap(({ name, values }) => values.map((value): Pair => [name, value]))
		)
	];
}

/** Hides secrets in all that the page shows, until they are asked for. */
export class Masking {
	showAll = $state(false);
	#asked = $state.raw<string[]>([]);
	readonly known: string[];

	constructor(reports: () => (Report | undefined)[]) {
		this.known = $derived(
			secretsIn(reports().flatMap((report) => (report ? pairsOf(report) : [])))
		);
	}

	text(text: string): string {
		return this.showAll ? text : maskText(text, this.known);
	}

	value(name: string, value: string): string {
		return this.showAll || this.#asked.includes(name) ? value : maskValue(name, value, this.known);
	}

	reveal(name: string): void {
		this.#asked = [...this.#asked, name];
	}

	reset(): void {
		[this.showAll, this.#asked] = [false, []];
	}

	toggle(): void {
		if (this.showAll) this.reset();
		else this.showAll = true;
	}
}
