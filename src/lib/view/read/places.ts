// What can be typed as a place in a file, or as a size.
export type Place =
	| { kind: 'line'; line: number; column?: number }
	| { kind: 'offset'; offset: number }
	| { kind: 'percent'; percent: number }
	| { kind: 'batch'; batch: number }
	| { kind: 'batches'; count: number };

export const PLACE_FORMS =
	'a line (1200), a line from the end (-1), a percentage (50%), a byte offset (@4096, 0x1000, 2 GiB), a batch (#12), batches on or back (#+3, #-3), start or end';

const tidy = (text: string): string => text.toLowerCase().replace(/[\s,_]/g, '');

/** Bytes for `4096`, `0x1000`, `64k` or `1.5 GiB`, where kB, MB, GB and TB are decimal. */
export function parseSize(text: string): number | undefined {
	const typed = tidy(text);
	if (/^0x[\da-f]+$/.test(typed)) return Number(typed);
	const [, number, unit, suffix] = /^(\d+(?:\.\d+)?)([kmgt]?)(ib|b|bytes?)?$/.exec(typed) ?? [];
	if (number === undefined) return undefined;
	const power = unit ? 'kmgt'.indexOf(unit) + 1 : 0;
	return Math.round(Number(number) * (suffix === 'b' ? 1000 : 1024) ** power);
}

export function parsePlace(text: string): Place {
	const typed = tidy(text);
	if (typed === 'start') return { kind: 'percent', percent: 0 };
	if (typed === 'end' || typed === '$') return { kind: 'percent', percent: 100 };
	const line = /^(?:line|l)?(-?\d+)(?::(\d+))?$/.exec(typed);
	if (line) {
		if (Number(line[1]) === 0) throw new RangeError('Lines count from 1, or from -1 at the end.');
		return { kind: 'line', line: Number(line[1]), column: line[2] ? Number(line[2]) : undefined };
	}
	if (/^\d+(\.\d+)?%$/.test(typed)) {
		const percent = parseFloat(typed);
		if (percent > 100) throw new RangeError(`${percent}% is past the end of the file.`);
		return { kind: 'percent', percent };
	}
	const [, sign, batch] = /^(?:#|batch)([+-]?)(\d+)$/.exec(typed) ?? [];
	if (sign) return { kind: 'batches', count: Number(sign + batch) };
	if (batch) return { kind: 'batch', batch: Number(batch) };
	const offset = parseSize(typed.replace(/^(@|byte|offset)/, ''));
	if (offset !== undefined) return { kind: 'offset', offset };
	throw new Error(`"${text.trim()}" is not a place. Give ${PLACE_FORMS}.`);
}
