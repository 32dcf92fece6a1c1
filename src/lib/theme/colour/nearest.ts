import { differenceCiede2000, differenceEuclidean, type Color } from 'culori/fn';
import { toLab, toRgb, type Hex } from './hex';

export const METRICS = { rgb: 'Euclidean RGB', ciede2000: 'CIEDE2000' } as const;
export type Metric = keyof typeof METRICS;

/**
 * Makes a function that gives the index of the candidate nearest to a colour, or -1 if there is
 * none. Candidates that are undefined are passed over, and ties go to the first.
 */
export function nearestIn(
	candidates: readonly (Hex | undefined)[],
	metric: Metric
): (colour: Hex) => number {
	// Converting once, to the space that the metric works in, saves most of the time.
	const convert: (colour: Hex) => Color = metric === 'rgb' ? toRgb : toLab;
	const difference = metric === 'rgb' ? differenceEuclidean('rgb') : differenceCiede2000();
	const points = candidates.map((colour) => (colour ? convert(colour) : undefined));
	const known = new Map<Hex, number>();
	return (colour) => {
		let best = known.get(colour);
		if (best !== undefined) return best;
		const wanted = convert(colour);
		let least = Infinity;
		best = -1;
		for (const [i, point] of points.entries()) {
			const distance = point ? difference(wanted, point) : Infinity;
			// Rounding must not break a tie.
			if (distance < least - 1e-12) [best, least] = [i, distance];
		}
		known.set(colour, best);
		return best;
	};
}
