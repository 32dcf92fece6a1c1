// Reads Author and Maintainer lines as their writers meant them.

/** At least one of the two is there. */
export interface Person {
	name?: string;
	email?: string;
}

export interface ReadPerson {
	person: Person;
	/** What Emacs 28 would make of this person, if not the same, and how to prevent that. */
	damage?: [what: string, remedy: string];
}

/** Characters of one line that are searched for people. */
export const MAX_PEOPLE_LINE = 2000;

const PIECE = /(?:"[^"]*"|<[^<>]*>|\([^()]*\)|[^,])+/g;
const SUFFIX = /^(?:[JS]r|I{2,3}|IV|Ph\.?D|Inc|Ltd|LLC|Esq)\b\.?\s*(?:<|$)/;
const ADDRESS = /[^\s<>(),"]+@[^\s<>(),"]+/;

function split(text: string): Person {
	const address =
		/<([^<>]+)>/.exec(text) ??
		new RegExp(`\\(?(${ADDRESS.source})\\)?`).exec(text) ??
		/\(([^()]+ AT [^()]+)\)/.exec(text);
	const before = address ? text.slice(0, address.index).trim() : text;
	const after = address && /^\s*\((.+)\)/.exec(text.slice(address.index + address[0].length));
	const name = (before || after?.[1] || '').replace(/^"(.*)"$/, '$1').replace(/\s+/g, ' ');
	return { name: name || undefined, email: address?.[1].trim() || undefined };
}

/** Whether a comma is part of a name, as in "Reed, Jr. <…>" or "Lund, Bo <…>". */
function continues(previous: string, piece: string): boolean {
	if (split(previous).email) return false;
	const { name, email } = split(piece);
	return SUFFIX.test(piece) || (!!email && !/\s/.test(previous) && /^\S+$/.test(name ?? ''));
}

function damageTo({ name = '', email }: Person, text: string): ReadPerson['damage'] {
	const whole = 'Emacs drops a name that has no address';
	if (!email) return [whole, `Add one: ${name} <name@example.org>.`];
	if (/\s/.test(email)) return ['Emacs garbles an address with blanks', 'Write it with "@".'];
	if (text.startsWith('"')) return undefined;
	const quote = `Put the name in double quotes: "${name}".`;
	if (name.includes(',')) return ['Emacs cuts a name at its comma', quote];
	if (/(?:^|\s)[^\0-\x7f]/.test(name)) return ['Emacs drops letters from this name', quote];
}

export function readPeople(line: string): ReadPerson[] {
	const texts: string[] = [];
	const commas = line.slice(0, MAX_PEOPLE_LINE).replace(/>\s+(?:and|&)\s/g, '>, ');
	for (const [match] of commas.matchAll(PIECE)) {
		const piece = match.trim().replace(/^and\s+/, '');
		if (texts.length > 0 && continues(texts.at(-1)!, piece)) texts.push(`${texts.pop()}, ${piece}`);
		else if (/[\p{L}\p{N}]/u.test(piece)) texts.push(piece);
	}
	return texts.map((text) => {
		const person = split(text);
		return { person, damage: damageTo(person, text) };
	});
}

export function personText({ name, email }: Person): string {
	return name && email ? `${name} <${email}>` : (name ?? email ?? '');
}
