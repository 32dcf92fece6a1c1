import { decode } from '$lib/files';
import type { Excerpt } from '../read/excerpt';
import type { OpenFile } from './file';
import { markRecords, type Mark } from './records';

/** A mark keeps this many characters of its row. */
const LABEL_LENGTH = 120;

/** The marked rows of a file. They are stored under its name, and come back where they still fit. */
export class Marks {
	/** In file order. */
	list = $state.raw<Mark[]>([]);

	constructor(readonly file: OpenFile) {}

	get offsets(): number[] {
		return this.list.map(({ offset }) => offset);
	}

	async load(): Promise<void> {
		const stored = (await markRecords.get(this.file.name)) ?? [];
		const fits = await Promise.all(
			stored.map(async ({ offset, label }) => {
				if (offset > this.file.size) return false;
				const bytes = await this.file.read(offset, offset + 4 * LABEL_LENGTH);
				return decode(bytes, this.file.text.encoding).startsWith(label);
			})
		);
		this.list = stored.filter((_mark, i) => fits[i]);
	}

	/** Marks a row of an excerpt, or unmarks it. */
	toggle(excerpt: Excerpt, row: number): Promise<void> {
		const old = this.list.find(
			({ offset }) => excerpt.has(offset) && excerpt.rowAt(offset) === row
		);
		if (old) return this.remove(old);
		const mark = {
			offset: excerpt.rows[row].from,
			label: excerpt.texts[row].slice(0, LABEL_LENGTH)
		};
		this.list = [...this.list, mark].sort((a, b) => a.offset - b.offset);
		return this.#store([]);
	}

	remove(mark: Mark): Promise<void> {
		this.list = this.list.filter((other) => other !== mark);
		return this.#store([mark]);
	}

	/** The next mark after an offset or the last before it, going round at the ends. */
	beside(offset: number, direction: 1 | -1): Mark | undefined {
		const list = direction > 0 ? this.list : this.list.toReversed();
		return list.find((mark) => (mark.offset - offset) * direction > 0) ?? list.at(0);
	}

	move(map: (offset: number) => number): void {
		this.list = this.list.map((mark) => ({ ...mark, offset: map(mark.offset) }));
	}

	/** Keeps the stored marks of other tabs, and of other files with this name. */
	async #store(removed: Mark[]): Promise<void> {
		const ours = [...this.list, ...removed];
		const isOurs = (mark: Mark): boolean =>
			ours.some(({ offset, label }) => offset === mark.offset && label === mark.label);
		await markRecords.update(this.file.name, (old = []) => {
			const all = [...old.filter((mark) => !isOurs(mark)), ...this.list];
			return all.length > 0 ? all.sort((a, b) => a.offset - b.offset) : undefined;
		});
	}
}
