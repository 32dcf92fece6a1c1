// SOAP as Debbugs speaks it. The server guesses scalar types from the text, so that version 4.10
// is a float: every scalar stays the text that was sent, and its field decides what it means.
import { decodeText } from '../files/text';
import { fromBinary } from '../files/bytes';
import { malformed, TrackerError } from './errors';
import { escapeXml, parseXml, type XmlElement } from './xml';

/** Each operation, with the name that GNU's own client gives to its arguments. */
export const OPERATIONS = {
	get_bugs: 'query',
	get_status: 'bugs',
	get_bug_log: 'bugnumber',
	get_usertag: 'user',
	newest_bugs: 'amount',
	search_est: 'query'
} as const;

export type Operation = keyof typeof OPERATIONS;
export type Argument = string | number | Argument[];
export type Value = string | Value[] | Dictionary;
export interface Dictionary {
	[key: string]: Value | undefined;
}

const MAX_FAULT_LENGTH = 300;
const NAMESPACES = Object.entries({
	soap: 'http://schemas.xmlsoap.org/soap/envelope/',
	soapenc: 'http://schemas.xmlsoap.org/soap/encoding/',
	xsd: 'http://www.w3.org/2001/XMLSchema',
	xsi: 'http://www.w3.org/2001/XMLSchema-instance',
	ns1: 'urn:Debbugs/SOAP'
})
	.map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`)
	.join(' ');

export class SoapFault extends TrackerError {
	readonly code: string;
	/** All that the server said, often a long Perl trace. */
	readonly detail: string;

	constructor(code: string, detail: string) {
		const [line] = detail.trim().slice(0, MAX_FAULT_LENGTH).split('\n');
		const reason = line.replace(/ at \S+ line \d+.*/, '');
		super('fault', `The tracker answered with a SOAP fault: ${reason || code}`);
		this.code = code;
		this.detail = detail;
	}
}

function encode(tag: string, value: Argument): string {
	if (!Array.isArray(value)) {
		const type = typeof value === 'number' ? 'int' : 'string';
		return `<${tag} xsi:type="xsd:${type}">${escapeXml(String(value))}</${tag}>`;
	}
	const type = `xsd:${typeof value[0] === 'number' ? 'int' : 'anyType'}[${value.length}]`;
	const items = value.map((item) => encode(tag, item)).join('');
	return `<${tag} xsi:type="soapenc:Array" soapenc:arrayType="${type}">${items}</${tag}>`;
}

export function encodeRequest(operation: Operation, args: Argument[]): string {
	const values = args.map((value) => encode(`ns1:${OPERATIONS[operation]}`, value)).join('');
	return (
		`<?xml version="1.0" encoding="UTF-8"?><soap:Envelope ${NAMESPACES}><soap:Body>` +
		`<ns1:${operation}>${values}</ns1:${operation}></soap:Body></soap:Envelope>`
	);
}

function child(element: XmlElement, name: string): XmlElement | undefined {
	return element.children.find((other) => other.name === name);
}

/** Old servers send legacy bytes, and now and then a stray character among the digits. */
function decodeBase64(text: string): string {
	const digits = text.replace(/[^A-Za-z\d+/]/g, '');
	const binary = atob(digits.length % 4 === 1 ? digits.slice(0, -1) : digits);
	const bytes = fromBinary(binary);
	return decodeText(bytes, binary.includes('\0') ? 'utf-8' : undefined).raw;
}

export function decodeValue(element: XmlElement | undefined): Value {
	if (!element) return '';
	const { name, attributes, children, text } = element;
	const type = /:type\s*=\s*["'](?:[\w-]+:)?(\w+)/.exec(attributes)?.[1];
	if (type === 'Array' || name === 'Array' || attributes.includes(':arrayType')) {
		return children.map(decodeValue);
	}
	if (children.length === 0) return type?.startsWith('base64') ? decodeBase64(text) : text;
	// Keys are anyone's words, such as a usertag named "constructor".
	const dictionary: Dictionary = Object.create(null);
	for (const item of children) {
		if (type !== 'Map') dictionary[item.name] = decodeValue(item);
		else dictionary[textOf(decodeValue(child(item, 'key')))] = decodeValue(child(item, 'value'));
	}
	return dictionary;
}

/** The call or answer inside an envelope. */
export function openEnvelope(bytes: Uint8Array): XmlElement {
	const root = parseXml(decodeText(bytes).raw);
	const content = root.name === 'Envelope' && child(root, 'Body')?.children[0];
	if (!content) throw malformed('it is XML, but not SOAP');
	return content;
}

/** The value of a reply. Throws a SoapFault, or a TrackerError for what is no reply. */
export function decodeReply(bytes: Uint8Array): Value {
	const content = openEnvelope(bytes);
	if (content.name.endsWith('Response')) return decodeValue(content.children[0]);
	if (content.name !== 'Fault') throw malformed('it is SOAP, but not an answer');
	const { faultcode, faultstring } = dictionaryOf(decodeValue(content));
	throw new SoapFault(textOf(faultcode), textOf(faultstring));
}

export function textOf(value: Value | undefined): string {
	return typeof value === 'string' ? value : '';
}

/** An empty value is an empty list, and a lone one a list of one. */
export function listOf(value: Value | undefined): Value[] {
	return Array.isArray(value) ? value : value ? [value] : [];
}

export function dictionaryOf(value: Value | undefined): Dictionary {
	return typeof value === 'object' && !Array.isArray(value) ? value : {};
}
