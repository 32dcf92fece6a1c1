import { goto } from '$app/navigation';
import { resolve } from '$app/paths';
import type { Entry } from '../files/types';
import type { ToolId } from './tools';

export type Params = Record<string, string | number>;

let parcel: { tool: ToolId; entries: Entry[] } | undefined;

/**
 * The link to a page, under whatever path the site is hosted. Every tool takes `file`, a path
 * inside the open folder: `linkTo('view', { file: 'a/b.log', line: 7 })`.
 */
export function linkTo(page: ToolId | 'data' | '', params: Params = {}): string {
	const query = new URLSearchParams(Object.entries(params).map(([k, v]) => [k, String(v)]));
	const path = resolve((page ? `/${page}/` : '/') as '/');
	return query.size > 0 ? `${path}?${query}` : path;
}

/** Goes to a tool and has it open entries that no link can name, as they are outside the folder. */
export async function handOver(tool: ToolId, entries: Entry[], params?: Params): Promise<void> {
	parcel = { tool, entries };
	await goto(linkTo(tool, params));
}

/** What was handed over to this tool, once. */
export function takeHandedOver(tool: ToolId): Entry[] | undefined {
	const entries = parcel?.tool === tool ? parcel.entries : undefined;
	parcel = undefined;
	return entries;
}
