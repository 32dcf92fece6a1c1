// `npm run bench [-- NAME…]` runs bench/NAME.bench.ts, or all of them.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { launch, startSite } from '../tests/support/site';
import type { Bench } from './support';

const known = readdirSync(new URL('.', import.meta.url))
	.filter((file) => file.endsWith('.bench.ts'))
	.map((file) => file.replace('.bench.ts', ''));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown) throw new Error(`No benchmark "${unknown}". There are: ${known.join(', ')}.`);

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
const site = await startSite();
try {
	for (const name of names) {
		console.log(`\n## ${name}\n\n| Work | Fringe | Peer | Ratio | Target |\n|---|---|---|---|---|`);
		const bench: Bench = (await import(`./${name}.bench.ts`)).default;
		const context = await launch(site.url);
		try {
			await bench(context.pages()[0]);
		} finally {
			await context.close();
		}
	}
} finally {
	site.stop();
}
