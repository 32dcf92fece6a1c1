// The default specs of faces. `faces.json` is made by `node scripts/faces.js`.
import { readOne } from '../../lisp';
import { listItems, symbolName } from '../faces/attributes';
import { printDatum, toDatum } from '../load/datum';
import type { Datum, FaceDefinition, FaceSpec } from '../model';

/** The printed spec of each face, by package and then by face name. */
export type Packages = Record<string, Record<string, string>>;

export const ORIGINS = { opened: 'Opened files', packages: 'Packages', bundled: 'Emacs' } as const;
export type Origin = keyof typeof ORIGINS;

export interface KnownFace {
	name: string;
	package: string;
	origin: Origin;
	spec: string;
}

function entryOf(entry: Datum): FaceSpec {
	const [display = null, ...rest] = listItems(entry);
	const plist = rest.length > 1 ? rest : (rest[0] ?? null);
	const attributes = listItems(plist).flatMap((key, i, items) =>
		i % 2 === 0 ? [{ name: symbolName(key) ?? '', value: items[i + 1] ?? null }] : []
	);
	return { display, plist, attributes };
}

function readSpecs(text: string): FaceSpec[] {
	try {
		return listItems(toDatum(readOne(text).value)).map(entryOf);
	} catch {
		// An opened file may have put a value that has no read syntax into its spec.
		return [];
	}
}

export class Catalogue {
	readonly faces = new Map<string, KnownFace>();
	readonly #aliases: Map<string, string>;
	readonly #specs = new Map<string, FaceSpec[]>();

	/** Of two definitions of one face, that of an opened file counts. */
	constructor(sources: Record<Origin, Packages>, aliases: Record<string, string>) {
		this.#aliases = new Map(Object.entries(aliases));
		for (const origin of ['bundled', 'packages', 'opened'] as const) {
			for (const [group, specs] of Object.entries(sources[origin])) {
				for (const [name, spec] of Object.entries(specs)) {
					this.faces.set(name, { name, package: group, origin, spec });
				}
			}
		}
	}

	/** The face that an obsolete name stands for, or the name itself. */
	canonical(name: string): string {
		return this.#aliases.get(name) ?? name;
	}

	/** Empty for a face that is not known. */
	specsOf(name: string): FaceSpec[] {
		let specs = this.#specs.get(name);
		if (!specs) this.#specs.set(name, (specs = readSpecs(this.faces.get(name)?.spec ?? 'nil')));
		return specs;
	}
}

export async function loadCatalogue(opened: Packages = {}): Promise<Catalogue> {
	const { bundled, packages, aliases } = (await import('./faces.json')).default;
	return new Catalogue({ bundled, packages, opened }, aliases);
}

/** Files `defface` forms under one package name, or else under that of each one's file. */
export function packagesOf(definitions: FaceDefinition[], name?: string): Packages {
	const packages = new Map<string, [string, string][]>();
	for (const { name: face, specs, span } of definitions) {
		const group = name ?? span.file.replace(/^.*\/|\.el$/gi, '');
		const printed = specs.map(({ display, plist }) => printDatum([display, plist]));
		if (!packages.has(group)) packages.set(group, []);
		packages.get(group)!.push([face, `(${printed.join(' ')})`]);
	}
	return Object.fromEntries([...packages].map(([key, faces]) => [key, Object.fromEntries(faces)]));
}
