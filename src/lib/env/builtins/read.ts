import { assign, assignList } from '../shell/assign';
import { expandReference } from '../shell/expand';
import type { Handler, Handlers } from '../shell/machine';
import { parseOptions, type Options } from '../shell/options';
import type { Shell } from '../shell/shell';
import { Failure, Unsupported } from '../shell/signals';
import type { Stream } from '../shell/streams';

function inputOf(shell: Shell, { value }: Options): [Stream, delimiter: string] {
	const stream = shell.descriptors.get(Number(value('u') ?? 0));
	if (!stream) throw new Failure('Bad file descriptor');
	return [stream, (value('d') ?? '\n')[0] ?? '\0'];
}

/** Splits into at most `count` fields. An escaped character is longer than any in `ifs`. */
function split(chars: string[], ifs: string[], count: number): string[][] {
	const isDelimiter = (at: number): boolean => ifs.includes(chars[at]);
	const isBlank = (at: number): boolean => isDelimiter(at) && ' \t\n'.includes(chars[at]);
	const fields: string[][] = [];
	let [at, end] = [0, chars.length];
	while (isBlank(at)) at++;
	while (end > at && isBlank(end - 1)) end--;
	while (at < end) {
		const from = at;
		while (at < end && !isDelimiter(at)) at++;
		const to = at;
		while (isBlank(at)) at++;
		if (isDelimiter(at))
			do at++;
			while (isBlank(at));
		// The last name gets all the rest, unless that is a single field.
		if (fields.length === count - 1 && at < end) return [...fields, chars.slice(from, end)];
		fields.push(chars.slice(from, to));
	}
	return fields;
}

const read: Handler = async (shell, args) => {
	const options = parseOptions(args, 'ersa:d:i:n:N:p:t:u:');
	const { has, value, operands } = options;
	if (value('t') === '0') throw new Unsupported('-t 0');
	const [stream, delimiter] = inputOf(shell, options);
	const most = Number(value('N') ?? value('n') ?? Infinity);
	if (!(most >= 0)) throw new Failure('invalid number');
	const unit = shell.utf8 ? /[\xc2-\xf4][\x80-\xbf]{1,3}|[^]/y : /[^]/y;
	const text = stream.peek();
	const next = (): string | undefined => unit.exec(text)?.[0];
	const chars: string[] = [];
	let ended = false;
	while (chars.length < most) {
		let char = next();
		if (char === delimiter && !has('N')) break;
		if (char === '\\' && !has('r')) char = next()?.replace(/^/, '\0');
		if ((ended = char === undefined)) break;
		if (char !== '\0\n' && char !== '\0') chars.push(char!);
	}
	stream.read(ended ? Infinity : unit.lastIndex);
	const array = value('a');
	const whole = has('N') || (operands.length === 0 && !array);
	const ifs = whole ? [] : [...shell.decode(shell.ifs)].map((char) => shell.encode(char));
	const fields = split(chars, ifs, array ? Infinity : operands.length).map((field) =>
		field.join('').replaceAll('\0', '')
	);
	for (const [i, name] of (array
		? [array]
		: operands.length > 0
			? operands
			: ['REPLY']
	).entries()) {
		const target = await expandReference(shell, name);
		if (!target) throw new Failure(`\`${name}': not a valid identifier`);
		if (array)
			assignList(
				shell,
				target,
				fields.map((value) => ({ value }))
			);
		else assign(shell, target, fields[i] ?? '');
	}
	return +ended;
};

const mapfile: Handler = (shell, args) => {
	const options = parseOptions(args, 'td:n:s:u:');
	const { has, value, operands } = options;
	const [stream, delimiter] = inputOf(shell, options);
	const skip = Number(value('s') ?? 0);
	const most = skip + (Number(value('n')) || Infinity);
	const lines: string[] = [];
	while (lines.length < most && stream.peek() !== '') {
		const line = stream.read(stream.peek().indexOf(delimiter) + 1 || Infinity);
		lines.push((has('t') && line.endsWith(delimiter) ? line.slice(0, -1) : line).split('\0')[0]);
	}
	assignList(
		shell,
		{ name: operands[0] ?? 'MAPFILE' },
		lines.slice(skip).map((value) => ({ value }))
	);
};

export const READING: Handlers = { read, mapfile, readarray: mapfile };
