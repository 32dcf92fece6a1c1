import { detectFormat, SAMPLE_SIZE, type ByteSource, type FileEntry, type Job } from '$lib/files';
import { formatCount } from '$lib/ui/format';
import { scanner } from '../..';
import { linesAround, type ListedLine } from '../../read/context';
import type { Text } from '../../types';
import type { OpenFile } from '../file';
import { Results } from './results.svelte';

/** How Save results ends a name, with the number that browsers add to a second download. */
export const RESULTS_NAME = /\.occur( ?\(\d+\))?\.txt$/i;
/** So many characters of a line must agree with what was saved. */
const COMPARED = 200;

/** `LINE:TEXT` rows from Save results or `grep -n`, read in place, so any number of them opens. */
export class SavedResults extends Results {
	private constructor(
		readonly file: OpenFile,
		readonly source: ByteSource,
		readonly text: Text
	) {
		super(source.name);
	}

	static async load(file: OpenFile, entry: FileEntry, job: Job): Promise<SavedResults> {
		const source = await entry.open();
		const format = detectFormat(await source.read(0, SAMPLE_SIZE));
		const text: Text = { ...format, recipe: { kind: 'blob', blob: source.blob! } };
		const results = new SavedResults(file, source, text);
		if (source.size > format.bom) await results.read(0);
		const index = scanner.index(text);
		await index.build(job);
		results.count = index.lines!;
		// Editors leave blank lines at the end.
		while (results.count > 0 && !(await results.#row(results.count - 1)).trim()) results.count--;
		return results;
	}

	async locate(index: number, job: Job): Promise<{ offset: number; warning?: string }> {
		const [{ line, text }] = await this.linesOf(index, 0);
		const { file } = this;
		const offset = await scanner.index(file.text).offsetOf(line, job);
		const number = formatCount(line);
		if (offset === undefined) throw new Error(`${file.name} has no line ${number}.`);
		const [now] = await linesAround(file, file.text, { line, offset }, 0);
		const same = now.text.slice(0, COMPARED).trim() === text.slice(0, COMPARED).trim();
		return { offset, warning: same ? undefined : `Line ${number} is not as it was saved` };
	}

	async export(): Promise<Blob> {
		return this.source.blob!;
	}

	changed(): void {
		// Each hit is checked against the file when it is opened.
	}

	close(): void {
		// Nothing runs after loading.
	}

	protected async read(index: number): Promise<ListedLine[]> {
		const [, line, text] = /^\s*(\d+)[:-](.*)$/s.exec(await this.#row(index)) ?? [];
		if (Number(line) > 0) return [{ line: Number(line), text, hit: index }];
		throw new Error(
			`${this.source.name}, line ${index + 1}: results are rows of the form LINE:TEXT.`
		);
	}

	async #row(index: number): Promise<string> {
		const offset = await scanner.index(this.text).offsetOf(index + 1, {});
		return (await linesAround(this.source, this.text, { line: 1, offset: offset! }, 0))[0].text;
	}
}
