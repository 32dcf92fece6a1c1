// Commands for control@, written for many bugs at once and checked for the port.
import { bareAddress, BUG_NUMBER, type Bug } from '../bug';
import { portTitle, WORDS, type Port } from '../ports';
import { isAddress, oneLine } from './headers';

export interface Problem {
	message: string;
	/** A warning does not hold the mail back. */
	warning?: boolean;
}

/** What follows the bug's number: how to say it, and how to know it. */
type Syntax = [usage: string, pattern: RegExp];

const NOTHING: Syntax = ['', /^$/];
const VERSION: Syntax = ['VERSION', /^\S+$/];
const OPTIONAL_VERSION: Syntax = ['[VERSION]', /^\S*$/];
const BUGS: Syntax = ['BUG…', /^(#?-?[1-9]\d*( |$))+$/];
const BLOCKERS: Syntax = ['by BUG…', /^(by|with) (#?-?[1-9]\d*(,? |$))+$/];
const ADDRESS: Syntax = ['ADDRESS, or ! for yourself', /^!$|\S@\S/];
const TEXT: Syntax = ['[TEXT]', /^/];

export const COMMANDS: Record<string, Syntax> = {
	tags: ['[+|-|=] TAG…', /^=$|\w/],
	severity: ['LEVEL', /^\S+$/],
	close: OPTIONAL_VERSION,
	reopen: ['[ADDRESS]', /^[!=]?$|\S@\S/],
	retitle: ['TITLE', /./],
	reassign: ['PACKAGE [VERSION]', /^[a-z\d][\w.+:,-]*( \S+)?$/i],
	owner: ADDRESS,
	noowner: NOTHING,
	merge: BUGS,
	forcemerge: BUGS,
	unmerge: NOTHING,
	block: BLOCKERS,
	unblock: BLOCKERS,
	found: OPTIONAL_VERSION,
	notfound: VERSION,
	fixed: VERSION,
	notfixed: VERSION,
	forwarded: ['URL', /./],
	notforwarded: NOTHING,
	submitter: ADDRESS,
	usertags: ['[+|-|=] TAG…, of letters, digits and . + @ -', /^([+=-] ?)?[a-z\d.+@, -]*$/i],
	affects: ['[+|-|=] PACKAGE…', /^[\w.+:,= -]*$/],
	summary: TEXT,
	outlook: TEXT,
	clone: ['-1…', /^(-[1-9]\d*( |$))+$/],
	archive: NOTHING,
	unarchive: NOTHING
};

const NOT_ON_GNU = ['affects', 'summary', 'outlook'];
const END = /^(thanks?( you)?|quit|stop|--)[.!]?$/i;

export function commandsOf({ flavour }: Port): string[] {
	return Object.keys(COMMANDS).filter((name) => flavour !== 'gnu' || !NOT_ON_GNU.includes(name));
}

/** The lines that give `command` to each bug. Archived ones are unarchived first. */
export function writeCommands(
	command: string,
	argument: string,
	ids: number[],
	archived: number[]
): string[] {
	const given = oneLine(argument);
	const rest = command.endsWith('block') ? given.replace(/^(?=[#\d])/, 'by ') : given;
	const targets = command.endsWith('merge') && command !== 'unmerge' ? [ids.join(' ')] : ids;
	return [
		...(command.endsWith('archive') ? [] : archived.map((id) => `unarchive ${id}`)),
		...targets.map((target) => `${command} ${target} ${rest}`.trim())
	];
}

export function checkSeverity(severity: string, port: Port): Problem[] {
	const { severities } = WORDS[port.flavour];
	if (severities.includes(severity)) return [];
	return [
		{ message: `"${severity}" is no severity on ${portTitle(port)}. Use ${severities.join(', ')}.` }
	];
}

/** Trackers gain tags, so an unknown one is only doubted, unless it is the other tracker's. */
export function checkTags(text: string, port: Port): Problem[] {
	return (text.match(/[^\s,+=-][^\s,]*/g) ?? [])
		.filter((tag) => !WORDS[port.flavour].tags.includes(tag))
		.map((tag) => ({
			message: `"${tag}" is no known tag on ${portTitle(port)}.`,
			warning: !WORDS.other.tags.includes(tag)
		}));
}

/** `known` gives a bug's status, where the page has it. Each message starts with its line. */
export function checkCommands(
	text: string,
	port: Port,
	known: (id: number) => Bug | undefined
): Problem[] {
	const unarchived = new Set<number>();
	let [ended, count] = [false, 0];

	function check(line: string): Problem[] {
		const [word, target = '', ...words] = line.split(/\s+/);
		const name = word.toLowerCase().replace(/^(user)?tag$/, '$&s');
		const rest = words.join(' ');
		if (name === 'user' || name === 'package') {
			const fits = isAddress(bareAddress(target)) || /^\w[\w.+:-]*$/.test(target);
			return fits
				? []
				: [{ message: `Write: ${name} ${name === 'user' ? 'ADDRESS' : 'PACKAGE…'}` }];
		}
		if (!commandsOf(port).includes(name)) {
			return [{ message: `"${word}" is no command on ${portTitle(port)}.` }];
		}
		count++;
		const [usage, pattern] = COMMANDS[name];
		const number = target.replace(/^#/, '');
		if (!BUG_NUMBER.test(number.replace(/^-/, '')) || !pattern.test(rest)) {
			return [{ message: `Write: ${name} BUG ${usage}`.trim() }];
		}
		const id = Number(number);
		if (name === 'unarchive') unarchived.add(id);
		if (known(id)?.archived && !unarchived.has(id)) {
			return [{ message: `Bug ${id} is archived. Put "unarchive ${id}" first.` }];
		}
		return name === 'severity'
			? checkSeverity(rest, port)
			: name === 'tags'
				? checkTags(rest, port)
				: [];
	}

	const problems = text.split('\n').flatMap((written, i) => {
		const line = written.trim();
		ended ||= END.test(line);
		if (ended || line === '' || line.startsWith('#')) return [];
		return check(line).map((problem) => ({
			...problem,
			message: `Line ${i + 1}: ${problem.message}`
		}));
	});
	return count + problems.length > 0 ? problems : [{ message: 'Add a command.' }];
}

/** The body of the mail, with the word that ends the commands. */
export function controlBody(text: string): string {
	const ended = text.split('\n').some((line) => END.test(line.trim()));
	return ended ? text : `${text.trim()}\nthanks`;
}
