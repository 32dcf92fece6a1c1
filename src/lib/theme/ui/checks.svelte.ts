import type { Finding } from '../checks/finding';
import type { Source } from '../edits/text';
import { slowWorker } from './buffer.svelte';

import type { Studio } from './studio.svelte';

/** Checks wait this long after a change, as another often follows. */
const PAUSE_MS = 200;

/** What is wrong with the open theme, kept up to date. Make it while a component starts. */
export class Checks {
	#found = $state.raw<{ source: Source; findings: Finding[] }>();
	readonly #studio: Studio;
	#running = Promise.resolve();

	constructor(studio: Studio) {
		this.#studio = studio;
		$effect(() => {
			const { buffer, screen, packages } = studio;
			const source = buffer?.source;
			if (!source) return void (this.#found = undefined);
			let wanted = true;
			const check = async (): Promise<void> => {
				if (!wanted || source.files !== buffer.files) return;
				const findings = await slowWorker
					.call((api) => api.check(source.files, source.path, screen, packages, studio.unsaved))
					.catch((error) => studio.activity.fail(error));
				if (wanted && findings) this.#found = { source, findings };
			};
			const timer = setTimeout(() => (this.#running = this.#running.then(check)), PAUSE_MS);
			return () => {
				wanted = false;
				clearTimeout(timer);
			};
		});
	}

	/** Whether the findings, and so their fixes, are those of the text as it stands. */
	get fresh(): boolean {
		return this.#found?.source.files === this.#studio.buffer?.files;
	}

	readonly findings: Finding[] = $derived.by(() => [
		...(this.#studio.buffer?.loaded.diagnostics ?? []).map((found) => ({
			...found,
			kind: 'load' as const
		})),
		...(this.#found?.findings ?? [])
	]);

	/** Applies the fixes of these findings, but for any that would touch the same text as another. */
	fix(findings: Finding[]): Promise<boolean> {
		const checked = this.#found?.source.files;
		return this.#studio.edit(({ files }) => {
			if (files !== checked)
				throw new Error('The theme has changed since it was checked. Try again.');
			const all = findings.flatMap(({ fix }) => fix?.edits ?? []);
			return all.filter((edit, i) =>
				all
					.slice(0, i)
					.every(
						(other) => other.file !== edit.file || other.to <= edit.from || edit.to <= other.from
					)
			);
		});
	}
}
