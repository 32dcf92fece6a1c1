// How text in some faces is drawn on a screen.
import { bytesOf, hexOf, type Hex } from '../colour/hex';
import { approximate, terminalColour } from '../colour/terminal';
import type { Datum } from '../model';
import { colourIn, property, symbolName } from './attributes';
import { overlay, scaleOf, type Faces, type Merged } from './resolve';
import type { Screen } from './screen';

export interface Look {
	foreground: Hex;
	background: Hex;
	/** From 100 to 900, as in CSS. */
	weight: number;
	italic: boolean;
	/** The height, as a multiple of the default face's. */
	scale: number;
	family: 'mono' | 'sans' | 'serif';
	underline?: { colour: Hex; wave: boolean };
	overline?: Hex;
	strike?: Hex;
	/** Widths are in pixels; a negative one is drawn inside the text's own room. */
	box?: { colour: Hex; x: number; y: number; style?: string };
	/** The background goes on to the edge of the window after a line's end. */
	extend: boolean;
}

const WEIGHTS: [RegExp, number][] = [
	[/^(ultra|extra)-?bold|^black|heavy/, 800],
	[/^(semi|demi)-?bold/, 600],
	[/^bold/, 700],
	[/^medium/, 500],
	[/^(ultra|extra)-?light|^thin/, 200],
	[/light/, 300]
];
/** In tenths of a point, where the theme gives the default face none. */
const DEFAULT_HEIGHT = 100;
/** `face-near-same-color-threshold`. */
const NEAR_SAME = 30_000;

/** What a colour value comes out as on a screen; undefined if it is no colour there. */
export function shownColour(value: Datum | undefined, { depth }: Screen): Hex | undefined {
	if (depth === 'full') return hexOf(value);
	if (depth === 'mono' || typeof value !== 'string') return undefined;
	const size = depth === '16' ? 16 : 256;
	const colour = hexOf(value);
	return terminalColour(value, size) ?? (colour && approximate(colour, size));
}

/** Emacs's `color-distance`. */
function distance(a: Hex, b: Hex): number {
	const [[r1, g1, b1], [r2, g2, b2]] = [bytesOf(a), bytesOf(b)];
	const red = (r1 + r2) / 512;
	return (2 + red) * (r1 - r2) ** 2 + 4 * (g1 - g2) ** 2 + (3 - red) * (b1 - b2) ** 2;
}

function familyOf(family: Datum | undefined): Look['family'] {
	if (typeof family !== 'string' || /mono|code|courier|consol|menlo/i.test(family)) return 'mono';
	if (/sans|helv|arial|verdana/i.test(family)) return 'sans';
	return /serif|times|georgia/i.test(family) ? 'serif' : 'mono';
}

function boxWidths(box: Datum): Datum[] {
	const width = Array.isArray(box) ? (property(box, ':line-width') ?? 1) : box;
	const pair = width && typeof width === 'object' && 'dotted' in width;
	if (pair) return [width.dotted[0], width.tail];
	return typeof width === 'number' ? [Math.abs(width), width] : [1, 1];
}

/** The look of merged attributes, laid over the default face. */
export function lookOf(faces: Faces, attributes: Merged): Look {
	const { screen } = faces;
	const base = faces.merged('default');
	const baseHeight = base.get(':height')?.value;
	const fullHeight = typeof baseHeight === 'number' ? baseHeight : DEFAULT_HEIGHT;
	const ground = new Map(base).set(':height', { value: fullHeight, face: 'default' });
	const merged = overlay(ground, attributes);
	const get = (name: string): Datum => {
		const value = merged.get(name)?.value ?? null;
		return symbolName(value) === 'reset' ? (ground.get(name)?.value ?? null) : value;
	};
	const colour = (name: string, dark: boolean): Hex =>
		shownColour(get(name), screen) ??
		shownColour(base.get(name)?.value, screen) ??
		(dark ? '#000000' : '#ffffff');

	let foreground = colour(':foreground', screen.background === 'light');
	let background = colour(':background', screen.background === 'dark');
	const graphic = screen.depth === 'full';
	const distant = graphic && shownColour(get(':distant-foreground'), screen);
	if (distant && distance(foreground, background) < NEAR_SAME) foreground = distant;
	if (get(':inverse-video')) [foreground, background] = [background, foreground];
	const line = (name: string): Hex | undefined =>
		get(name) === null ? undefined : (graphic && hexOf(colourIn(name, get(name)))) || foreground;

	const weightName = symbolName(get(':weight')) ?? '';
	const weight = WEIGHTS.find(([names]) => names.test(weightName))?.[1] ?? 400;
	const underline = line(':underline');
	const wave = graphic && symbolName(property(get(':underline'), ':style')) === 'wave';
	const look: Look = {
		foreground,
		background,
		weight: graphic ? weight : weight > 500 ? 700 : 400,
		italic: /italic|oblique/.test(symbolName(get(':slant')) ?? ''),
		scale: 1,
		family: 'mono',
		underline: underline ? { colour: underline, wave } : undefined,
		strike: line(':strike-through'),
		extend: get(':extend') !== null
	};
	if (!graphic) return look;

	const height = get(':height');
	look.scale = typeof height === 'number' ? height / fullHeight : (scaleOf(height) ?? 1);
	if (merged.get(':family')?.face !== 'default') look.family = familyOf(get(':family'));
	look.overline = line(':overline');
	const box = get(':box');
	if (box !== null) {
		const [x, y] = boxWidths(box).map((width) => (typeof width === 'number' ? width : 1));
		const style = symbolName(property(box, ':style'));
		look.box = {
			colour: hexOf(colourIn(':box', box)) ?? (style ? background : foreground),
			x,
			y,
			style
		};
	}
	return look;
}

/**
 * The look of text with these faces, the strongest first. A name that ends in `.fg` gives only its
 * foreground, as the `ansi-color` faces do.
 */
export function stackLook(faces: Faces, stack: readonly string[]): Look {
	const layers = stack.map((name): Merged => {
		if (!name.endsWith('.fg')) return faces.merged(name);
		return new Map([...faces.merged(name.slice(0, -3))].filter(([key]) => key === ':foreground'));
	});
	const look = lookOf(faces, layers.reduceRight(overlay, new Map()));
	if (stack[0] !== 'cursor') return look;
	// The cursor gives only a background, and the character on it takes the frame's.
	const under = stackLook(faces, stack.slice(1));
	const graphic = faces.screen.depth === 'full';
	const background = graphic ? look.background : under.foreground;
	return { ...under, background, foreground: stackLook(faces, []).background };
}
