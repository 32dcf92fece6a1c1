// The example: a day of an invented package mirror's log.
export const EXAMPLE_LINES = 1_000_000;
export const EXAMPLE_PATTERN = 'signature does not match';

const LINES_PER_PART = 10_000;
const PACKAGES = ['vlf', 'debbugs', 'auctex', 'org', 'corfu', 'eglot', 'dash', 'buffer-env'];
const CITIES = ['Malmö', 'Łódź', '京都', 'Київ', 'Bogotá', 'Αθήνα'];

export function exampleLog(onprogress: (done: number, total: number) => void): File {
	let state = 1;
	const below = (n: number): number => (state = (state * 48271) % 0x7fffffff) % n;
	const pick = (items: string[]): string => items[below(items.length)];
	let clock = '';

	function line(n: number): string {
		if (n % 12 === 0)
			clock = new Date(Date.UTC(2026, 2, 1, 0, 0, n / 12)).toISOString().slice(0, 19);
		const stamp = `${clock}.${String((n % 12) * 80 + below(80)).padStart(3, '0')}Z`;
		const file = `/packages/${pick(PACKAGES)}-${1 + below(9)}.${below(20)}.tar`;
		const worker = `mirror[${4100 + below(16)}]`;
		if (below(30_000) === 0) return `${stamp} ERROR ${worker} ${file}: ${EXAMPLE_PATTERN}\n`;
		const roll = below(200);
		const [level, status] =
			roll === 0 ? ['ERROR', 502] : roll < 9 ? ['WARN ', 404] : ['INFO ', 200];
		const city = below(12) === 0 ? ` from="${pick(CITIES)}"` : '';
		return `${stamp} ${level} ${worker} GET ${file} status=${status} took=${below(400)}ms${city}\n`;
	}

	const parts: Blob[] = [];
	for (let n = 0; n < EXAMPLE_LINES; onprogress(n, EXAMPLE_LINES)) {
		parts.push(new Blob([Array.from({ length: LINES_PER_PART }, () => line(n++)).join('')]));
	}
	return new File(parts, 'example.log');
}
