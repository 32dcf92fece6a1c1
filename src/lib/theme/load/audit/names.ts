import { baseOf } from '../../../lisp/eval';
import type { Session } from '../session';
import { COSMETIC_VARIABLE, RISKY_VARIABLE } from './policy';

/** These only look risky. */
const EXEMPT = ['custom-theme-load-path', 'vc-annotate-color-map'];

/** Tells the theme's own names from those of Emacs and of other packages. */
export class Names {
	/** The variables that the theme declares. */
	readonly declared = new Set<string>();
	/** The first word of the name of each theme and file. */
	readonly #stems: string[];

	constructor({ loaded, themes }: Session) {
		const names = [...[...loaded.keys()].map(baseOf), ...[...themes.values()].map((it) => it.name)];
		this.#stems = [...new Set(names.map((name) => name.toLowerCase().split(/[-.]/)[0]))];
	}

	/** As in `STEM-colour` and `define-STEM-theme`. */
	isOwn(name: string): boolean {
		const bare = name.toLowerCase().replace(/^((def|define|create)?-+)/, '');
		return this.#stems.some((stem) => bare === stem || bare.startsWith(`${stem}-`));
	}

	/** Whether setting this variable changes no more than the theme, or how Emacs looks. */
	isHarmless(variable: string): boolean {
		if (RISKY_VARIABLE.test(variable)) return EXEMPT.includes(variable);
		return this.isOwn(variable) || this.declared.has(variable) || COSMETIC_VARIABLE.test(variable);
	}
}
