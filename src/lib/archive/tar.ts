// GNU tar files: the one format with long names that Emacs 28 unpacks.
import { decode, type Bytes } from '../files';
import { utf8 } from './bytes';

export interface Member {
	/** Below the tarball's one folder. */
	path: string;
	data: Uint8Array;
}

const BLOCK = 512;
const NAME_SIZE = 100;
/** Every member has this time, so that the same files give the same bytes. */
const MODIFIED = Date.UTC(2000, 0, 1) / 1000;
const [FILE, FOLDER, LONG_NAME] = ['0', '5', 'L'];

const padded = (size: number): number => Math.ceil(size / BLOCK) * BLOCK;

/** Browsers cannot see permissions, so content decides: a script or an ELF program. */
function isProgram(data: Uint8Array): boolean {
	return /^(#!|\x7fELF)/.test(String.fromCharCode(...data.subarray(0, 4)));
}

/** Each member's full name, with each folder before the first member inside it. */
function layOut<T extends { path: string }>(root: string, members: T[]): [Bytes, T?][] {
	const seen = new Set<string>();
	return members.flatMap((member) => {
		const name = `${root}/${member.path}`;
		const rows: [Bytes, T?][] = [];
		for (const { index } of name.matchAll(/\//g)) {
			const folder = name.slice(0, index + 1);
			if (!seen.has(folder)) rows.push([utf8(folder)]);
			seen.add(folder);
		}
		return [...rows, [utf8(name), member]];
	});
}

/** The size that `writeTar` gives, without reading any member. */
export function tarSize(root: string, members: { path: string; size: number }[]): number {
	return layOut(root, members).reduce((sum, [name, member]) => {
		const longName = name.length < NAME_SIZE ? 0 : BLOCK + padded(name.length + 1);
		return sum + longName + BLOCK + padded(member?.size ?? 0);
	}, 2 * BLOCK);
}

export function writeTar(root: string, members: Member[]): Bytes {
	const sizes = members.map(({ path, data }) => ({ path, size: data.length }));
	const tar = new Uint8Array(tarSize(root, sizes));
	let at = 0;

	function add(name: Uint8Array, type: string, mode: number, data: Uint8Array): void {
		const header = tar.subarray(at, at + BLOCK);
		const put = (offset: number, text: string): void => {
			for (let i = 0; i < text.length; i++) header[offset + i] = text.charCodeAt(i);
		};
		const octal = (value: number, width: number): string =>
			`${value.toString(8).padStart(width - 1, '0')}\0`;
		header.set(name.subarray(0, NAME_SIZE));
		const owner = octal(0, 8) + octal(0, 8);
		put(100, octal(mode, 8) + owner + octal(data.length, 12) + octal(MODIFIED, 12));
		put(148, `        ${type}`);
		put(257, 'ustar  ');
		const checksum = header.reduce((sum, byte) => sum + byte);
		put(148, octal(checksum, 7));
		tar.set(data, at + BLOCK);
		at += BLOCK + padded(data.length);
	}

	for (const [name, member] of layOut(root, members)) {
		if (name.length >= NAME_SIZE) {
			add(utf8('././@LongLink'), LONG_NAME, 0o644, Uint8Array.of(...name, 0));
		}
		if (member) add(name, FILE, isProgram(member.data) ? 0o755 : 0o644, member.data);
		else add(name, FOLDER, 0o755, new Uint8Array());
	}
	return tar;
}

function field(bytes: Uint8Array): string {
	const end = bytes.indexOf(0);
	return decode(end < 0 ? bytes : bytes.subarray(0, end), 'utf-8');
}

/** The regular files of a GNU or ustar tarball, as far as it is whole. */
export function readTar(tar: Uint8Array): Member[] {
	const members: Member[] = [];
	let longName = '';
	for (let at = 0; at + BLOCK <= tar.length && tar[at] !== 0;) {
		const text = (offset: number, size: number): string =>
			field(tar.subarray(at + offset, at + offset + size));
		const size = parseInt(text(124, 12), 8);
		if (!(size >= 0 && at + BLOCK + size <= tar.length)) break;
		const data = tar.subarray(at + BLOCK, at + BLOCK + size);
		const type = text(156, 1) || FILE;
		const prefix = text(257, 6) === 'ustar' ? text(345, 155) : '';
		const name = longName || (prefix && `${prefix}/`) + text(0, NAME_SIZE);
		if (type === FILE) members.push({ path: name.slice(name.indexOf('/') + 1), data });
		longName = type === LONG_NAME ? field(data) : '';
		at += BLOCK + padded(size);
	}
	return members;
}
