// What every kind of Folder must do. It runs in Node and, bundled, in a page.
import { entryAt } from '../../src/lib/files/names';

export { quickFolder } from '../../src/lib/files/quick';
export { entryOf } from '../../src/lib/files/refs';
export { droppedEntries } from '../../src/lib/ui/pick';

export const SAMPLE = {
	'b.txt': '0123456789',
	'a/deep/c.txt': 'c',
	'B/': '',
	'.dot': '',
	'\u{1f600}': '',
	'\uff5e': ''
};

export const READ = {
	names: ['.dot', 'B/', 'a/', 'b.txt', '\uff5e', '\u{1f600}'],
	file: { name: 'b.txt', size: 10, range: '234', pastEnd: '89', stream: '567' },
	nested: 'c',
	found: [],
	same: [true, true, false],
	paths: [['a', 'deep'], [], undefined]
};

export const WRITTEN = { text: 'second', names: ['new.txt'], refused: ['..', '../x', 'x/y', ''] };

const decode = (bytes) => new TextDecoder().decode(bytes);
const textOf = async (file) => decode(await (await file.open()).read(0, 100));
const namesOf = async (folder) =>
	(await folder.list()).map(({ name, kind }) => (kind === 'folder' ? `${name}/` : name));

/** Gives `READ` for a folder that holds `SAMPLE`. */
export async function tryReading(root) {
	const listed = await root.list();
	const source = await listed.find(({ name }) => name === 'b.txt').open();
	const [a, deep] = [await root.get('a'), await entryAt(root, './a//deep/')];
	const found = [];
	for (const name of ['none', '', '.', '..', 'a/deep', 'b.txt\0']) {
		if (await root.get(name)) found.push(name);
	}
	for (const path of ['a/../b.txt', 'b.txt/x', 'none/x']) {
		if (await entryAt(root, path)) found.push(path);
	}
	return {
		names: await namesOf(root),
		file: {
			name: source.name,
			size: source.size,
			range: decode(await source.read(2, 5)),
			pastEnd: decode(await source.read(8, 99)),
			stream: await new Response(source.stream(5, 8)).text()
		},
		nested: await textOf(await entryAt(root, 'a/deep/c.txt')),
		found,
		same: [await root.isSame(root), await a.isSame(listed[2]), await a.isSame(deep)],
		paths: [await root.pathTo(deep), await root.pathTo(root), await deep.pathTo(root)]
	};
}

/** Gives `WRITTEN` for a writable folder, and leaves `made/new.txt` in it. */
export async function tryWriting(root) {
	await (await root.makeFolder('made')).writeFile('new.txt', 'the first text');
	const made = await root.makeFolder('made');
	const file = await made.get('new.txt');
	await file.write(new TextEncoder().encode('second'));
	const refused = [];
	for (const name of WRITTEN.refused) {
		const tries = await Promise.allSettled([made.writeFile(name, ''), made.makeFolder(name)]);
		if (tries.every(({ reason }) => /not a plain file name/.test(reason))) refused.push(name);
	}
	return { text: await textOf(file), names: await namesOf(made), refused };
}
