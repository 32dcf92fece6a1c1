import { formatCount } from '../../ui/format';
import { compareEnvironments } from '../changes';
import type { Report } from '../inspector';
import type { Place } from '../types';

export const placeText = ({ file, line }: Place): string => `${file}:${line}`;

export const fileText = (file: string): string => file || 'this folder';

/** For the status line. It names no value, as any may be a secret. */
export function summaryOf({ script, result, base, cached }: Report): string {
	if (!result) return `Waiting for trust in ${script}`;
	const { status, failure, gaps, variables } = result;
	const at = (place?: Place): string => (place?.file ? ` at ${placeText(place)}` : '');
	if (status === 'failed') return `Failed${at(failure)}`;
	const changes = compareEnvironments(base, variables);
	const counts = ['added', 'changed', 'removed'].flatMap((wanted) => {
		const { length } = changes.filter(({ kind }) => kind === wanted);
		return length > 0 ? `${formatCount(length)} ${wanted}` : [];
	});
	const head = status === 'complete' ? 'Complete' : `Incomplete${at(gaps[0])}, best guess`;
	return `${head}: ${counts.join(', ') || 'no change'}${cached ? ' (cached)' : ''}`;
}
