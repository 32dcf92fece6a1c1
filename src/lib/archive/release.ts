// The file that a package is released as.
import { readBytes, type Bytes, type FileEntry } from '../files';
import { sameBytes } from '../files/bytes';
import { readWhole } from './bytes';
import { mapPooled } from './pool';
import type { Package } from './source/inspect';
import { readTar, tarSize, writeTar, type Member } from './tar';

export function readMembers({ files }: Package): Promise<Member[]> {
	return mapPooled(files, async ({ path, source }) => ({ path, data: await readWhole(source) }));
}

/** The size of what `pack` gives, without reading any file. */
export function packedSize({ kind, root, files }: Package): number {
	const sizes = files.map(({ path, source }) => ({ path, size: source.size }));
	return kind === 'tar' ? tarSize(root, sizes) : sizes[0].size;
}

export async function pack(pkg: Package): Promise<Bytes> {
	if (pkg.kind === 'single') return readWhole(pkg.files[0].source);
	return writeTar(pkg.root, await readMembers(pkg));
}

/**
 * The paths that differ between a package and a published file. It compares contents and skips
 * the descriptor, so that a tarball from another builder can count as unchanged.
 */
export async function changedFiles(pkg: Package, published: FileEntry): Promise<string[]> {
	const bytes = await readBytes(published, Infinity);
	const single = [{ path: pkg.files[0].path, data: bytes }];
	if (published.name.endsWith('.tar') !== (pkg.kind === 'tar')) return ['the package type'];
	const old = new Map((pkg.kind === 'tar' ? readTar(bytes) : single).map((m) => [m.path, m.data]));
	const changed = (await readMembers(pkg)).filter(({ path, data }) => {
		const before = old.get(path);
		old.delete(path);
		return !before || !sameBytes(before, data);
	});
	const paths = [...changed.map(({ path }) => path), ...old.keys()];
	return paths.filter((path) => path !== `${pkg.headers.name}-pkg.el`);
}
