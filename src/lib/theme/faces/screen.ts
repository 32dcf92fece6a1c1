// The kinds of display that Emacs runs on, and which part of a face's spec each one gets.
import type { Datum, Display, FaceSpec } from '../model';
import { listItems, symbolName } from './attributes';

export const DEPTHS = {
	full: { title: '24-bit', colours: 2 ** 24 },
	'256': { title: '256 colours', colours: 256 },
	'16': { title: '16 colours', colours: 16 },
	mono: { title: 'Mono', colours: 0 }
} as const;

export type Depth = keyof typeof DEPTHS;
export type Shade = 'light' | 'dark';

/** `full` is a graphical frame under X; the other depths are terminals. */
export interface Screen {
	depth: Depth;
	background: Shade;
}

/** What a terminal cannot draw, for `(supports …)`. */
const GRAPHIC_ONLY = [':box', ':height', ':width', ':family', ':overline', ':stipple', ':style'];

function needsGraphics(value: Datum): boolean {
	return Array.isArray(value)
		? value.some(needsGraphics)
		: GRAPHIC_ONLY.includes(symbolName(value) ?? '');
}

function holds(condition: Datum, { depth, background }: Screen): boolean {
	const [head, ...options] = listItems(condition);
	const names = options.map(symbolName);
	switch (symbolName(head)) {
		case 'type':
			return (depth === 'full' ? ['x', 'graphic'] : ['tty']).some((type) => names.includes(type));
		case 'min-colors':
			return typeof options[0] === 'number' && DEPTHS[depth].colours >= options[0];
		case 'class':
			return names.includes(depth === 'mono' ? 'mono' : 'color');
		case 'background':
			return names.includes(background);
		case 'supports':
			return depth === 'full' || !needsGraphics(options);
		default:
			return false;
	}
}

export function matches(display: Datum, screen: Screen): boolean {
	if (display === true || display === null) return true;
	return Array.isArray(display) && display.every((condition) => holds(condition, screen));
}

/** The entries that apply, as in `face-spec-choose`: any `default` one, then the first match. */
export function chooseSpecs(specs: readonly FaceSpec[], screen: Screen): FaceSpec[] {
	let shared: FaceSpec[] = [];
	for (const spec of specs) {
		if (symbolName(spec.display) === 'default') shared = spec.plist === null ? [] : [spec];
		else if (matches(spec.display, screen)) return [...shared, spec];
	}
	return shared;
}

/** The fewest colours that a display asks for, or 0. */
export function minColours(display: Datum): number {
	const found = listItems(display).find((item) => symbolName(listItems(item)[0]) === 'min-colors');
	const count = listItems(found)[1];
	return typeof count === 'number' ? count : 0;
}

/** A few words for a display, such as "256 dark". */
export function displayTitle(display: Datum): string {
	const count = minColours(display);
	const words = listItems(display)
		.flatMap((condition) => listItems(condition).slice(1))
		.flatMap((option) => symbolName(option) ?? [])
		.filter((word) => word !== 'color');
	const colours = count > 256 ? '24-bit' : count ? `${count === 255 ? 256 : count} colours` : '';
	return (
		[colours, ...words].join(' ').trim() || (Array.isArray(display) ? 'Colour' : 'Any display')
	);
}

/** A screen that gets this column of a palette, and differs least from `screen`. */
export function screenFor(displays: Display[], column: number, screen: Screen): Screen | undefined {
	return [screen.background, 'light' as const, 'dark' as const]
		.flatMap((background) =>
			[screen.depth, ...(Object.keys(DEPTHS) as Depth[])].map((depth) => ({ depth, background }))
		)
		.find((other) => displays.findIndex(({ value }) => matches(value, other)) === column);
}
