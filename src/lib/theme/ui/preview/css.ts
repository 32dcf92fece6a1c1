import type { Look } from '../../faces/look';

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

/** A style attribute. A look holds only numbers and `#rrggbb`, so no text of a theme gets in. */
export function cssOf(look: Look): string {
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
		`color: ${foreground}; background: ${background}; font-weight: ${weight};`,
		`font-style: ${italic ? 'italic' : 'normal'};`,
		scale !== 1 && `font-size: ${Math.max(MIN_SCALE, Math.min(MAX_SCALE, scale))}em;`,
		family !== 'mono' && `font-family: ${FAMILIES[family]};`,
		lineColour &&
			`text-decoration: ${lines.join(' ')} ${underline?.wave ? 'wavy' : 'solid'} ${lineColour};`,
		box && boxCss(box)
	]
		.filter(Boolean)
		.join(' ');
}
