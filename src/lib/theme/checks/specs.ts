// Faults within the settings of faces.
import { removeSpec } from '../edits/faces';
import { isColour } from '../edits/input';
import { propertiesOf, withKeyRenamed, withPart, withProperty } from '../edits/plist';
import type { Source } from '../edits/text';
import {
	ATTRIBUTES,
	colourIn,
	COLOURS,
	listItems,
	property,
	symbolName
} from '../faces/attributes';
import type { Faces } from '../faces/resolve';
import { printDatum } from '../load/datum';
import type { Attribute, Face, FaceSpec } from '../model';
import { plistFix, type Finding } from './finding';

const SYNONYMS = new Map([
	[':color', ':foreground'],
	[':fg', ':foreground'],
	[':bg', ':background'],

	[':reverse-video', ':inverse-video']
]);
/** Parts of a line that are often written beside it, and the attributes that can hold each. */
const PARTS = new Map([
	[':style', [':underline', ':box']],
	[':line-width', [':box']]
]);
/** The most letters by which a misspelt attribute may differ from the right one. */
const MAX_TYPOS = 2;

function editDistance(a: string, b: string): number {
	let above = Array.from({ length: b.length + 1 }, (_, j) => j);
	for (let i = 0; i < a.length; i++) {
		const row = [i + 1];
		for (let j = 0; j < b.length; j++) {
			row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
		}
		above = row;
	}
	return above[b.length];
}

/** The obvious way to mend an unknown attribute: its title, and the change to the list. */
function mending(
	{ plist, attributes }: FaceSpec,
	name: string
): [string, (plist: string) => string] {
	const holder = PARTS.get(name)?.find((key) => property(plist, key));
	if (holder) {
		const move = (text: string): string => {
			const old = propertiesOf(text)!;
			return withProperty(
				withProperty(text, holder, withPart(old.get(holder), name, old.get(name))),
				name
			);
		};
		return [`Move it into ${holder}`, move];
	}
	const close = (known: string): boolean =>
		Math.abs(known.length - name.length) <= MAX_TYPOS && editDistance(name, known) <= MAX_TYPOS;
	const likely = ATTRIBUTES.filter(close).sort(
		(a, b) => editDistance(name, a) - editDistance(name, b)
	);
	const slanted = /italic|oblique/.test(symbolName(property(plist, name)) ?? '');
	const meant = slanted ? ':slant' : (SYNONYMS.get(name) ?? likely[0]);
	return meant && !attributes.some((other) => other.name === meant)
		? [`Change to ${meant}`, (text) => withKeyRenamed(text, name, meant)]
		: [`Remove ${name}`, (text) => withProperty(text, name)];
}

function unknownAttribute(source: Source, face: Face, entry: number, name: string): Finding {
	return {
		kind: 'attribute',
		severity: 'warning',
		message: `${face.name} has ${name}, which is no face attribute. Emacs ignores it.`,
		fix: plistFix(source, face, entry, ...mending(face.specs[entry], name))
	};
}

function badColour(
	source: Source,
	face: Face,
	entry: number,
	{ name, value }: Attribute
): Finding | undefined {
	const colour = colourIn(name, value);
	const plain = COLOURS.includes(name);
	if (
		colour === undefined ||
		/^(unspecified|reset|foreground-color)$/.test(symbolName(colour) ?? '')
	)
		return;
	if (typeof colour === 'string' ? isColour(colour) : colour === null && name === ':box') return;
	const mended = typeof colour === 'string' && `#${colour.replace(/[#\s]/g, '')}`;
	const change = (lisp?: string) => (plist: string) => {
		const old = propertiesOf(plist)!.get(name);
		return withProperty(
			plist,
			name,
			plain ? lisp : Array.isArray(value) ? withPart(old, ':color', lisp) : (lisp ?? 't')
		);
	};
	const fix =
		mended && isColour(mended)
			? plistFix(source, face, entry, `Change to "${mended}"`, change(`"${mended}"`))
			: plistFix(
					source,
					face,
					entry,
					'Leave the colour unspecified',
					change(plain ? "'unspecified" : undefined)
				);
	const fault =
		colour === null
			? 'nil, which warns since Emacs 29'
			: `${printDatum(colour)}, which is no colour`;
	const message = `The ${name} of ${face.name} is ${fault}.`;
	// A row that is wrong in one column only is right in the others, and is to be mended itself.
	const everywhere =
		face.form === 'custom' ||
		face.specs.every(({ attributes }) =>
			attributes.some(
				(other) => other.name === name && printDatum(other.value) === printDatum(value)
			)
		);
	return { kind: 'colour', severity: 'warning', message, fix: everywhere ? fix : undefined };
}

function faultsOf(source: Source, face: Face): Finding[] {
	const findings = face.specs.flatMap(({ plist, attributes }, entry) => {
		const strays = listItems(plist).filter(
			(key, i) => i % 2 === 0 && !symbolName(key)?.startsWith(':')
		);
		const unknown = new Set([
			...attributes.map(({ name }) => name),
			...strays.slice(0, 1).map(printDatum)
		]);
		return [
			...[...unknown]
				.filter((name) => !ATTRIBUTES.includes(name))
				.map((name) => unknownAttribute(source, face, entry, name)),
			...attributes.flatMap((attribute) => badColour(source, face, entry, attribute) ?? [])
		];
	});
	const distinct = new Map(findings.map((finding) => [finding.message, finding]));
	return [...distinct.values()].map((finding) => ({
		...finding,
		face: face.name,
		span: face.span
	}));
}

function duplicate(source: Source, face: Face, first: Face): Finding {
	const { name, span } = face;
	const where = first.span ? ` at ${first.span.file}:${first.span.line}` : '';
	// A theme may override its family's spec on purpose, and its siblings still need that one.
	const removable =
		span && span.from !== first.span?.from && [source.path, first.span?.file].includes(span.file);
	return {
		kind: 'duplicate',
		severity: 'warning',
		message: `${name} is set twice. Emacs uses the first spec${where} and ignores this one.`,
		face: name,
		span,
		fix: removable ? { title: 'Remove this spec', edits: removeSpec(source, face) } : undefined
	};
}

/** Duplicate faces, unknown attributes, and colours that are nil or invalid. */
export function checkSpecs(source: Source, faces: Faces): Finding[] {
	return source.theme.faces.flatMap((face) => {
		const first = faces.settings.get(faces.catalogue.canonical(face.name))!;
		return first === face ? faultsOf(source, face) : [duplicate(source, face, first)];
	});
}
