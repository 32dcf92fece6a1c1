// The part of XML that SOAP allows. It has no DTD, so no entity can be declared or fetched.
// Unlike a general parser it tells a cut-off document from a wrong one, and needs no DOM.
import { cutOff, malformed } from './errors';

export interface XmlElement {
	/** Without its prefix. */
	name: string;
	/** The start tag after the name, as written. */
	attributes: string;
	children: XmlElement[];
	text: string;
}

export const MAX_XML_DEPTH = 64;

const START_TAG = /<([^\s<>/"'=]+)((?:\s[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*){0,64})?\/?)>/y;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
const SECTIONS = [
	['<![CDATA[', ']]>'],
	['<!--', '-->'],
	['<?', '?>']
];

/** Expands the five standard entities and character references. Any other stays as written. */
function expand(text: string): string {
	if (!text.includes('&')) return text;
	return text.replace(/&(lt|gt|amp|quot|apos|#\d{1,8}|#x[\da-fA-F]{1,8});/g, (written, name) => {
		if (name[0] !== '#') return ENTITIES[name];
		const code = Number(`0${name.slice(1)}`);
		return code <= 0x10ffff ? String.fromCodePoint(code) : written;
	});
}

export function escapeXml(text: string): string {
	return text.replace(/[<>&\r]/g, (char) => `&#${char.charCodeAt(0)};`);
}

/** Returns the root element. Throws a TrackerError, which gives the offset of a mistake. */
export function parseXml(source: string): XmlElement {
	const xml = source.includes('\r') ? source.replace(/\r\n?/g, '\n') : source;
	const top: XmlElement = { name: '', attributes: '', children: [], text: '' };
	const open: [tag: string, parent: XmlElement][] = [];
	let current = top;
	let at = 0;
	const mistake = (what: string): Error =>
		xml.includes('>', at) ? malformed(`${what} at character ${at + 1}`) : cutOff();

	while (current !== top || top.children.length === 0) {
		const next = xml.indexOf('<', at);
		if (next < 0) throw current === top && at === 0 && xml ? malformed('it is not XML') : cutOff();
		if (next > at) current.text += expand(xml.slice(at, next));
		at = next;
		if (xml[at + 1] === '/') {
			const [tag, parent] = open.pop() ?? [];
			const end = xml.indexOf('>', at);
			if (!parent || end < 0 || xml.slice(at + 2, end).trimEnd() !== tag) {
				throw mistake('a wrong end tag');
			}
			[current, at] = [parent, end + 1];
		} else if (xml[at + 1] === '!' || xml[at + 1] === '?') {
			const [start, stop] = SECTIONS.find(([start]) => xml.startsWith(start, at)) ?? [];
			if (!start) throw mistake('a DOCTYPE, whose entities are never expanded,');
			const end = xml.indexOf(stop, at + start.length);
			if (end < 0) throw cutOff();
			if (stop === ']]>') current.text += xml.slice(at + start.length, end);
			at = end + stop.length;
		} else {
			START_TAG.lastIndex = at;
			const [, tag, attributes] = START_TAG.exec(xml) ?? [];
			if (!tag) throw mistake('a broken tag');
			if (open.length >= MAX_XML_DEPTH) throw mistake(`nesting deeper than ${MAX_XML_DEPTH}`);
			const element = { name: tag.slice(tag.indexOf(':') + 1), attributes, children: [], text: '' };
			current.children.push(element);
			at = START_TAG.lastIndex;
			if (attributes.endsWith('/')) continue;
			open.push([tag, current]);
			current = element;
		}
	}
	return top.children[0];
}
