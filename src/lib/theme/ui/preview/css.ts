import { stackLook, type Look } from '../../faces/look';
import type { Faces } from '../../faces/resolve';
import type { Stack } from './samples';

const FAMILIES = { mono: '', sans: 'var(--sans)', serif: 'Georgia, serif' };
/** Limits that keep one odd face from filling the preview. */
const [MIN_SCALE, MAX_SCALE, MAX_BOX] = [0.3, 4, 12];

function boxCss({ colour, x, y, style }: NonNullable<Look['box']>): string {
	const [across, down] = [x, y].map((width) => Math.min(MAX_BOX, Math.abs(width)));
	const relief = [
		`color-mix(in srgb, ${colour} 65%, white)`,
		`color-mix(in srgb, ${colour} 55%, black)`
	];
	const [top, bottom] =
		style === 'released-button'
			? relief
			: style === 'pressed-button'
				? relief.reverse()
				: [colour, colour];
	const shadow = `box-shadow: inset ${across}px ${down}px ${top}, inset -${across}px -${down}px ${bottom};`;
	return `${shadow} --box-x: ${x > 0 ? across : 0}px; --box-y: ${y > 0 ? down : 0}px;`;
}

/**
 * A style attribute. A look holds only numbers and `#rrggbb`, so no text of a theme gets in. Colours
 * that `under` has too are left to it, so that a change to those touches one element and not all.
 */
export function cssOf(look: Look, under?: Look): string {
	const {
		foreground,
		background,
		weight,
		italic,
		scale,
		family,
		underline,
		overline,
		strike,
		box
	} = look;
	const lines = [underline && 'underline', overline && 'overline', strike && 'line-through'].filter(
		Boolean
	);
	const lineColour = underline?.colour ?? overline ?? strike;
	return [
		foreground !== under?.foreground && `color: ${foreground};`,
		background !== under?.background && `background: ${background};`,
		`font-weight: ${weight}; font-style: ${italic ? 'italic' : 'normal'};`,
		scale !== 1 && `font-size: ${Math.max(MIN_SCALE, Math.min(MAX_SCALE, scale))}em;`,
		family !== 'mono' && `font-family: ${FAMILIES[family]};`,
		lineColour &&
			`text-decoration: ${lines.join(' ')} ${underline?.wave ? 'wavy' : 'solid'} ${lineColour};`,
		box && boxCss(box)
	]
		.filter(Boolean)
		.join(' ');
}

/** Styles for text on a frame. Many runs share few stacks, so each is resolved once. */
export class Painter {
	readonly ground: Look;
	readonly #faces: Faces;
	readonly #known = new Map<string, [Look, string]>();

	constructor(faces: Faces) {
		this.#faces = faces;
		this.ground = stackLook(faces, []);
	}

	look(stack: Stack): Look {
		return this.#resolve(stack)[0];
	}

	style(stack: Stack): string {
		return this.#resolve(stack)[1];
	}

	/** The colour from the end of a line to the edge of the window, unless it is the frame's. */
	fill(stack: Stack): string | undefined {
		const { background } = this.look(stack.filter((face) => this.look([face]).extend));
		return background === this.ground.background ? undefined : background;
	}

	#resolve(stack: Stack): [Look, string] {
		const key = stack.join(' ');
		if (!this.#known.has(key)) {
			const look = stackLook(this.#faces, stack);
			this.#known.set(key, [look, cssOf(look, this.ground)]);
		}
		return this.#known.get(key)!;
	}
}
