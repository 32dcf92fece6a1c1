import type { Hex } from './hex';
import { nearestIn, type Metric } from './nearest';
import { TERMINAL_COLOURS, TERMINAL_NAMES, type TerminalSize } from './terminal';

/**
 * The nearest colours that a terminal has, as they are written in a palette. Users redefine the
 * first 16, so those are given by name, and are left out where 240 fixed ones are at hand.
 */
export function nearestCells(colours: Hex[], size: TerminalSize, metric: Metric = 'rgb'): string[] {
	const offered = size === 16 ? TERMINAL_COLOURS.slice(0, 16) : TERMINAL_COLOURS.slice(16);
	const nearest = nearestIn(offered, metric);
	return colours.map((colour) => (size === 16 ? TERMINAL_NAMES : offered)[nearest(colour)]);
}
