import { isMarked, type Marks } from '../table';
import { markRecords, queryRecords } from './records';

const UNMARKED: Marks = { starred: false, tags: [], read: false };

/** What the user keeps in this browser: marks on the bugs of one port, and named queries. */
export class Notes {
	marks = $state.raw(new Map<number, Marks>());
	queries = $state.raw<[name: string, saved: { link: string }][]>([]);
	#port = '';

	/** Follows other tabs. Returns the way to stop. */
	watch(): () => void {
		const stops = [markRecords, queryRecords].map((records) => records.watch(() => this.load()));
		return () => stops.forEach((stop) => stop());
	}

	async load(port = this.#port): Promise<void> {
		this.#port = port;
		const [marks, queries] = await Promise.all([
			markRecords.entries(`${port}/`),
			queryRecords.entries()
		]);
		if (port !== this.#port) return;
		this.marks = new Map(marks.map(([id, value]) => [Number(id.slice(port.length + 1)), value]));
		this.queries = queries;
	}

	/** The bugs that `local:VALUE` means. */
	find(value: string): number[] {
		return [...this.marks].filter(([, marks]) => isMarked(marks, value)).map(([id]) => id);
	}

	async change(ids: number[], changes: (old: Marks) => Partial<Marks>): Promise<void> {
		await markRecords.updateMany(
			ids.map((id) => `${this.#port}/${id}`),
			(old = UNMARKED) => ({ ...old, ...changes(old) })
		);
		await this.load();
	}

	/** Stars them all, or unstars them if all are starred. */
	toggleStar(ids: number[]): Promise<void> {
		const starred = !ids.every((id) => this.marks.get(id)?.starred);
		return this.change(ids, () => ({ starred }));
	}

	/** Adds each word as a tag, and removes each `-word`. */
	retag(ids: number[], text: string): Promise<void> {
		const words: string[] = text.toLowerCase().match(/[^\s,]+/g) ?? [];
		const added = words.filter((word) => !word.startsWith('-'));
		return this.change(ids, ({ tags }) => ({
			tags: [...new Set([...tags, ...added])].filter((tag) => !words.includes(`-${tag}`))
		}));
	}

	/** Without a link, forgets the query. */
	async saveQuery(name: string, link?: string): Promise<void> {
		await queryRecords.update(name, () => (link ? { link } : undefined));
		await this.load();
	}
}
