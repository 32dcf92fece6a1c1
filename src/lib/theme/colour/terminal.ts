// The colours of xterm, and how Emacs picks among them.
import { bytesOf, fromBytes, type Hex } from './hex';

export type TerminalSize = 16 | 256;

const BASE = 'black red green yellow blue magenta cyan white'.split(' ');
/** What Emacs calls the first 16 colours. The rest are `color-16` and so on. */
export const TERMINAL_NAMES = [...BASE, ...BASE.map((name) => `bright${name}`)];

const CUBE = [0, 95, 135, 175, 215, 255];

export const TERMINAL_COLOURS: readonly Hex[] = [
	...'#000000 #cd0000 #00cd00 #cdcd00 #0000ee #cd00cd #00cdcd #e5e5e5'.split(' '),
	...'#7f7f7f #ff0000 #00ff00 #ffff00 #5c5cff #ff00ff #00ffff #ffffff'.split(' '),
	...CUBE.flatMap((r) => CUBE.flatMap((g) => CUBE.map((b) => fromBytes([r, g, b])))),
	...Array.from({ length: 24 }, (_, i) => fromBytes([8 + 10 * i, 8 + 10 * i, 8 + 10 * i]))
];

const BYTES = TERMINAL_COLOURS.map(bytesOf);
/** Emacs gives no grey for a colour that is further than this from the grey axis, in radians. */
const GREY_ANGLE = 0.065;

/** The colour that a terminal of this size has under a name such as `red` or `color-208`. */
export function terminalColour(name: string, size: TerminalSize): Hex | undefined {
	const plain = name.toLowerCase().replaceAll(' ', '');
	const numbered = Number(/^color-(\d+)$/.exec(plain)?.[1]);
	const index = numbered >= 16 ? numbered : TERMINAL_NAMES.indexOf(plain);
	return index < size ? TERMINAL_COLOURS[index] : undefined;
}

/** What Emacs shows for a colour on a terminal of this size, as `tty-color-approximate` picks. */
export function approximate(colour: Hex, size: TerminalSize): Hex {
	const [r, g, b] = bytesOf(colour);
	const length = Math.sqrt(3 * (r * r + g * g + b * b));
	const coloured = length >= 1 && Math.acos((r + g + b) / length) >= GREY_ANGLE;
	let [best, least] = [0, Infinity];
	for (let i = 0; i < size; i++) {
		const [x, y, z] = BYTES[i];
		const distance = (r - x) ** 2 + (g - y) ** 2 + (b - z) ** 2;
		if (distance < least && !(coloured && x === y && y === z)) [best, least] = [i, distance];
	}
	return TERMINAL_COLOURS[best];
}
