import { printSymbol } from '../../lisp';
import { contrast, hexOf, type Hex } from '../colour/hex';
import { nearestIn } from '../colour/nearest';
import { addSpecs, lastSpec, withAttribute } from '../edits/faces';
import type { Source } from '../edits/text';
import { shownColour, stackLook } from '../faces/look';
import type { Faces } from '../faces/resolve';
import { quoted } from '../templates';
import { plistFix, type Finding, type Fix } from './finding';

/** WCAG 2 level AA: for text, and for large text. */
export const ENOUGH_CONTRAST = 4.5;
const POOR_CONTRAST = 3;

/** Faces that draw no text, hide it on purpose, or only carry a colour for other code. */
const NOT_TEXT =
	/cursor|border|divider|fringe|hide|invisible|indent|fill-column|scroll-?bar|term-color|ansi-color|^whitespace-|^diff-hl-|^mouse$/;
/** Faces that everyone sees, and so are checked even if the theme leaves them to Emacs. */
const ALWAYS = `default region isearch lazy-highlight match highlight mode-line mode-line-inactive
	minibuffer-prompt show-paren-match link error warning success`.split(/\s+/);

/** Rounded down, so that a ratio that fails never reads as one that passes. */
export function ratioText(ratio: number): string {
	return `${(Math.floor(ratio * 10) / 10).toFixed(1)}:1`;
}

/** The row nearest to a colour among those that read well on a background. */
function readableRow(
	faces: Faces,
	colour: Hex,
	background: Hex,
	barred: string[]
): string | undefined {
	const { palette } = faces.theme;
	const candidates = palette.map(({ name, cells }) => {
		if (barred.includes(name)) return undefined;
		const { value } = cells[faces.column];
		const shown = shownColour(value, faces.screen);
		return shown && contrast(shown, background) >= ENOUGH_CONTRAST ? hexOf(value) : undefined;
	});
	return palette[nearestIn(candidates, 'ciede2000')(colour)]?.name;
}

function fixFor(source: Source, faces: Faces, face: string, row: string): Fix | undefined {
	const inverse = faces.merged(face).get(':inverse-video')?.value;
	const attribute = inverse ? ':background' : ':foreground';
	const title = `Set ${attribute} to ${row}`;
	const change = (plist: string): string => withAttribute(plist, attribute, printSymbol(row));
	const setting = faces.settings.get(face);
	if (setting) return plistFix(source, setting, faces.entry(face), title, change);
	if (!lastSpec(source)) return undefined;
	return { title, edits: addSpecs(source, [{ face, plist: change(exactDefaults(faces, face)) }]) };
}

/** The face's defaults in their own colours: the row was chosen to read on that background. */
function exactDefaults(faces: Faces, face: string): string {
	const pairs = [...faces.defaults(face)].map(([name, value]) => `${name} ${quoted(value)}`);
	return `(${pairs.join(' ')})`;
}

/** One colour for both, in one spec, draws a bar or hides text on purpose. */
function isSolid(faces: Faces, face: string): boolean {
	const [ink, ground] = [':foreground', ':background'].map((key) => faces.merged(face).get(key));
	return !isEveryday(face) && !!ink && ink.face === ground?.face && ink.value === ground.value;
}

const isEveryday = (face: string): boolean =>
	ALWAYS.includes(face) || face.startsWith('font-lock-');

/** Faces whose text is hard to read on the screen of `faces`: everyday ones first, then the worst. */
export function checkContrast(source: Source, faces: Faces, barred: string[]): Finding[] {
	const rows = new Map<string, string | undefined>();
	return [...new Set([...ALWAYS, ...faces.settings.keys()])]
		.filter((face) => !NOT_TEXT.test(face) && !isSolid(faces, face))
		.map((face) => ({ face, ...stackLook(faces, [face]) }))
		.map((look) => ({ ...look, ratio: contrast(look.foreground, look.background) }))
		.filter(({ ratio }) => ratio < ENOUGH_CONTRAST)
		.sort((a, b) => Number(isEveryday(b.face)) - Number(isEveryday(a.face)) || a.ratio - b.ratio)
		.map(({ face, foreground, background, ratio }): Finding => {
			const pair = `${foreground} on ${background}`;
			if (faces.column >= 0 && !rows.has(pair)) {
				rows.set(pair, readableRow(faces, foreground, background, barred));
			}
			const row = rows.get(pair);
			return {
				kind: 'contrast',
				severity: ratio < POOR_CONTRAST ? 'warning' : 'note',
				message: `${face} has contrast ${ratioText(ratio)} (${pair}); WCAG asks for ${ENOUGH_CONTRAST}:1.`,
				face,
				span: faces.settings.get(face)?.span,
				fix: row === undefined ? undefined : fixFor(source, faces, face, row)
			};
		});
}
