import { LimitError, MAX_DEPTH } from '../limits';
import type { Place } from '../types';
import { isAscii, binaryUtf8 } from '../../files/bytes';
import { fromUtf8, toText } from './bytes';
import type { FsNode } from './files';
import type { Machine } from './machine';
import { resolvePath } from './paths';
import { Pattern } from './pattern';
import { NULL, type Stream } from './streams';
import type { Node } from './syntax';
import { elementOf, Variables } from './variables';

/** Where running code comes from: `file` as the page shows it, `source` as `BASH_SOURCE` does. */
export interface Origin {
	file: string;
	source: string;
}

/** A running function or sourced file. */
export interface Frame {
	name: string;
	source: string;
	caller: Place;
}

export interface ShellFunction extends Origin {
	body: Node;
	text: string;
	exported?: boolean;
}

const DEFAULT_OPTIONS =
	'braceexpand hashall interactive-comments checkwinsize cmdhist complete_fullquote extquote ' +
	'force_fignore globasciiranges globskipdots hostcomplete interactive_comments ' +
	'patsub_replacement progcomp promptvars sourcepath';

/** Bytes that are no characters become lone surrogates, which no class or case rule touches. */
const RAW_BYTES = 0xdc00;
const MAX_VIA = 8;

/** The state of one shell process. A subshell is a copy. */
export class Shell {
	variables = new Variables();
	functions = new Map<string, ShellFunction>();
	/** The names that `set -o` and `shopt` have on. */
	options = new Set(DEFAULT_OPTIONS.split(' '));
	descriptors = new Map<number, Stream>();
	traps = new Map<string, string>();
	/** The stack of `pushd`, top first. */
	directories: string[] = [];
	frames: readonly Frame[] = [];
	origin: Origin = { file: '', source: '' };
	line = 1;
	name = 'bash';
	args: readonly string[] = [];
	status = 0;
	pipeStatus: readonly number[] = [0];
	/** The status of the last command substitution in the running command. */
	substituted?: number;
	lastArgument = '';
	/** How far `getopts` has come in a cluster such as `-abc`. */
	optionOffset = 1;
	umask?: string;
	loops = 0;
	depth = 0;
	subshells = 0;
	/** Above 0 inside a test or a `&&` list, where `set -e` does nothing. */
	tested = 0;

	constructor(
		readonly machine: Machine,
		public cwd: string
	) {}

	fork(): Shell {
		return Object.assign(new Shell(this.machine, this.cwd), this, {
			variables: this.variables.copy(),
			functions: new Map(this.functions),
			options: new Set(this.options),
			descriptors: new Map(this.descriptors),
			traps: new Map(),
			directories: [...this.directories],
			subshells: this.subshells + 1,
			loops: 0
		});
	}

	get place(): Place {
		return { file: this.origin.file, line: this.line };
	}

	get via(): Place[] {
		const callers = this.frames.slice(-MAX_VIA).map(({ caller }) => caller);
		return callers.filter(({ file }) => file !== '').reverse();
	}

	moveTo(line: number): void {
		this.line = line;
		if (this.origin.file) this.machine.place = this.place;
	}

	/** Runs something that may call itself. */
	async deeper<T>(work: () => Promise<T>): Promise<T> {
		if (this.depth >= MAX_DEPTH) {
			throw new LimitError(`Stopped ${MAX_DEPTH} calls deep: is this an endless recursion?`);
		}
		this.depth++;
		try {
			// Waiting unwinds the JavaScript stack, so that depth costs none of it.
			await undefined;
			return await work();
		} finally {
			this.depth--;
		}
	}

	/** A stored variable's value, without any of the special cases of expansion. */
	value(name: string): string | undefined {
		return elementOf(this.variables.get(name));
	}

	get ifs(): string {
		return this.value('IFS') ?? ' \t\n';
	}

	get input(): Stream {
		return this.descriptors.get(0) ?? NULL;
	}

	/** Whether nobody can see what is printed. */
	get silent(): boolean {
		return this.descriptors.get(1) === NULL;
	}

	print(bytes: string, descriptor = 1): void {
		this.machine.countOutput(bytes.length);
		this.descriptors.get(descriptor)?.write(bytes);
	}

	/** Prints an error as bash does, and remembers it if the user gets to see it. Skips an empty one. */
	complain(message: string): void {
		if (message === '') return;
		if (this.descriptors.get(2) === this.machine.terminal) this.machine.remark(this.place, message);
		const where = this.origin.file ? `${binaryUtf8(this.origin.file)}: line ${this.line}` : 'bash';
		this.print(`${where}: ${message}\n`, 2);
	}

	resolve(path: string): string {
		return resolvePath(this.cwd, path);
	}

	/** What is at a path as the script wrote it: each folder that it passes through must exist. */
	async stat(path: string): Promise<FsNode | undefined> {
		const through = /^(.*[^/.].*?)\/(\.\.(\/|$)|\.?$)/.exec(path)?.[1];
		if (path === '' || (through && (await this.stat(through))?.kind !== 'folder')) return undefined;
		return this.machine.files.stat(this.resolve(path));
	}

	locale(category: string): string {
		return this.value('LC_ALL') || this.value(category) || this.value('LANG') || 'C';
	}

	get utf8(): boolean {
		return /utf-?8/i.test(this.locale('LC_CTYPE'));
	}

	/** Bytes as the characters of the locale. */
	decode(bytes: string): string {
		if (isAscii(bytes)) return bytes;
		const raw = (byte: string): string => String.fromCharCode(RAW_BYTES + byte.charCodeAt(0));
		return (this.utf8 ? fromUtf8(bytes) : undefined) ?? bytes.replace(/[\x80-\xff]/g, raw);
	}

	encode(chars: string): string {
		return chars.replace(/([\udc80-\udcff])|[^\0-\x7f\udc80-\udcff]+/gu, (text, raw?: string) =>
			raw ? String.fromCharCode(raw.charCodeAt(0) - RAW_BYTES) : binaryUtf8(text)
		);
	}

	/** A pattern for decoded text. `caseOption` names the option that makes it ignore case. */
	pattern(bytes: string, caseOption = '', extglob = this.options.has('extglob')): Pattern {
		return new Pattern(this.decode(bytes), { extglob, nocase: this.options.has(caseOption) });
	}

	/** Orders strings as the locale does. */
	get collate(): (a: string, b: string) => number {
		const byBytes = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
		const language = /^[a-z]{2,3}(?=_)/.exec(this.locale('LC_COLLATE'))?.[0];
		if (!language) return byBytes;
		const { compare } = new Intl.Collator(language);
		return (a, b) => compare(toText(a), toText(b)) || byBytes(a, b);
	}
}
