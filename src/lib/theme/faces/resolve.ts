// Which attributes a face has on a screen: `face-spec-recalc`, and the merging of `:inherit`.
import type { Catalogue } from '../catalogue';
import { hexOf, isDark } from '../colour/hex';
import type { Datum, Face, Theme } from '../model';
import { parentsOf, settle, type Attributes } from './attributes';
import { chooseSpecs, matches, type Depth, type Screen, type Shade } from './screen';

/** The longest chain of `:inherit` that is followed. */
export const MAX_INHERITANCE = 200;

/** An attribute's value, and the face that sets it. */
export interface Sourced {
	value: Datum;
	face: string;
}
export type Merged = Map<string, Sourced>;

export function scaleOf(height: Datum | undefined): number | undefined {
	return height && typeof height === 'object' && 'float' in height ? height.float : undefined;
}

/** Lays one face over another. A height that is a float scales the one below. */
export function overlay(below: Merged, above: Merged): Merged {
	const merged = new Map([...below, ...above]);
	const [base, top] = [below.get(':height')?.value, above.get(':height')];
	const scale = scaleOf(top?.value);
	if (top && scale !== undefined && base !== undefined) {
		const value =
			typeof base === 'number' ? Math.trunc(base * scale) : { float: scale * (scaleOf(base) ?? 1) };
		merged.set(':height', { value, face: top.face });
	}
	return merged;
}

/** The faces of one theme on one screen. Each is worked out when it is first asked for. */
export class Faces {
	/** The setting that counts for each face that the theme sets. */
	readonly settings = new Map<string, Face>();
	readonly #merged = new Map<string, Merged>();
	readonly #open = new Set<string>();

	constructor(
		readonly theme: Theme,
		readonly catalogue: Catalogue,
		readonly screen: Screen
	) {
		for (const face of theme.faces) {
			const name = catalogue.canonical(face.name);
			if (!this.settings.has(name)) this.settings.set(name, face);
		}
	}

	/** The column of the palette that this screen gets, or -1. */
	get column(): number {
		return this.theme.displays.findIndex(({ value }) => matches(value, this.screen));
	}

	/** The index of the spec of a face's setting that this screen gets, or -1. */
	entry(name: string): number {
		const specs = this.settings.get(name)?.specs ?? [];
		return specs.indexOf(chooseSpecs(specs, this.screen).at(-1)!);
	}

	/** What the face has without any theme. */
	defaults(name: string): Attributes {
		const specs = chooseSpecs(this.catalogue.specsOf(name), this.screen);
		return settle(specs.flatMap((spec) => spec.attributes));
	}

	/** The theme's attributes if it has some for this screen, and else the defaults. */
	own(name: string): Attributes {
		const specs = chooseSpecs(this.settings.get(name)?.specs ?? [], this.screen);
		return specs.length > 0
			? settle(specs.flatMap((spec) => spec.attributes))
			: this.defaults(name);
	}

	/** A face's attributes with those that it inherits. A cycle is followed once round. */
	merged(face: string): Merged {
		const name = this.catalogue.canonical(face);
		let merged = this.#merged.get(name);
		if (merged) return merged;
		if (this.#open.has(name) || this.#open.size >= MAX_INHERITANCE) return new Map();
		this.#open.add(name);
		merged = this.merge(name, this.own(name));
		this.#open.delete(name);
		this.#merged.set(name, merged);
		return merged;
	}

	/** What the face would have if these were its own attributes. */
	merge(face: string, own: Attributes): Merged {
		const layers = parentsOf(own).map((parent) => this.merged(parent));
		layers.unshift(new Map([...own].map(([name, value]) => [name, { value, face }])));
		const merged = layers.reduceRight(overlay, new Map());
		merged.delete(':inherit');
		// This is the one attribute that a theme's spec does not take away from the default.
		const extend = merged.has(':extend') ? undefined : this.defaults(face).get(':extend');
		if (extend !== undefined) merged.set(':extend', { value: extend, face });
		return merged;
	}
}

/** Whether Emacs would call the frame light or dark, by the theme's own background. */
export function shadeOf(theme: Theme, catalogue: Catalogue, depth: Depth = 'full'): Shade {
	const faces = new Faces(theme, catalogue, { depth, background: 'light' });
	const background = hexOf(faces.own('default').get(':background'));
	if (background) return isDark(background) ? 'dark' : 'light';
	return depth === 'full' ? 'light' : shadeOf(theme, catalogue);
}
