import { decode, type Encoding } from '../../files';
import type { Layer } from './layers';

/** Edits in words, for when the file that they were made on is no more. */
export function describeLayers(layers: Layer[], encoding: Encoding): string {
	const entries = layers.flatMap((layer) => {
		if (layer.kind === 'replaced') {
			const { query, replacement } = layer;
			return `@@ Replace all ${query.regexp ? 'matches of ' : ''}${query.pattern} with:\n${replacement}\n`;
		}
		return layer.patches.map(
			({ from, to, insert }) =>
				`@@ At byte ${from}, remove ${to - from} and insert ${insert.length}:\n${decode(insert, encoding)}\n`
		);
	});
	return entries.join('');
}
