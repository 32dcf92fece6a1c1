// The mail that proposes a package for GNU ELPA.
import { decode, type Bytes } from '../files';
import { decodeSource } from '../files/coding';
import { utf8 } from './bytes';
import { pack, readMembers } from './release';
import type { Package } from './source/inspect';
import type { Member } from './tar';

export interface Submission {
	to: string;
	subject: string;
	/** The summary and the commentary. */
	body: string;
	/** The file or patch, to be read below the body. */
	code: string;
	/** A whole message with that as an attachment, which mail programs open as a draft. */
	message: string;
}

interface Attachment {
	name: string;
	type: string;
	data: Uint8Array;
}

const TO = 'emacs-devel@gnu.org';
/** Base64 has no dashes, so no part can contain this. */
const BOUNDARY = 'part-of-package';

const isBinary = ({ data }: Member): boolean => data.includes(0);

/** One character for each byte, which lets a patch carry files in any encoding. */
function binaryString(bytes: Uint8Array): string {
	let text = '';
	for (let at = 0; at < bytes.length; at += 8192) {
		text += String.fromCharCode(...bytes.subarray(at, at + 8192));
	}
	return text;
}

/** Quotes a path as git does. */
function gitPath(path: string): string {
	const raw = binaryString(utf8(path));
	const octal = (char: string): string => `\\${char.charCodeAt(0).toString(8).padStart(3, '0')}`;
	return /[^!#-[\]-~]/.test(raw) ? `"${raw.replace(/[^ !#-[\]-~]/g, octal)}"` : raw;
}

function additionOf(name: string, { path, data }: Member): string {
	const [a, b] = ['a', 'b'].map((side) => gitPath(`${side}/packages/${name}/${path}`));
	const header = `diff --git ${a} ${b}\nnew file mode 100644\n`;
	if (data.length === 0) return header;
	const lines = binaryString(data).split('\n');
	const ending = lines.at(-1) === '' ? lines.pop() : '\\ No newline at end of file\n';
	const added = lines.map((line) => `+${line}\n`).join('');
	return `${header}--- /dev/null\n+++ ${b}\n@@ -0,0 +1,${lines.length} @@\n${added}${ending}`;
}

/** A package's file or, for several, a patch. A patch holds no binaries; the tarball does. */
async function attachmentsOf(pkg: Package): Promise<Attachment[]> {
	const { name } = pkg.headers;
	if (pkg.kind === 'single') {
		return [{ name: `${name}.el`, type: 'application/emacs-lisp', data: await pack(pkg) }];
	}
	const members = await readMembers({ ...pkg, files: pkg.files.filter(({ from }) => from) });
	const patch = members.flatMap((m) => (isBinary(m) ? [] : additionOf(name, m))).join('');
	const data: Bytes = Uint8Array.from(patch, (char) => char.charCodeAt(0));
	const attachments = [{ name: `${name}.patch`, type: 'text/x-patch', data }];
	if (!members.some(isBinary)) return attachments;
	return [
		...attachments,
		{ name: `${pkg.root}.tar`, type: 'application/x-tar', data: await pack(pkg) }
	];
}

function encodedWords(text: string): string {
	if (/^[ -~]*$/.test(text) && !text.includes('=?')) return text;
	const pieces = text.match(/.{1,11}/gsu) ?? [];
	return pieces.map((piece) => `=?utf-8?B?${btoa(binaryString(utf8(piece)))}?=`).join('\r\n ');
}

function part(headers: string[], data: Uint8Array): string[] {
	const lines = btoa(binaryString(data)).replace(/.{76}/g, '$&\r\n');
	return [`--${BOUNDARY}`, ...headers, 'Content-Transfer-Encoding: base64', '', lines];
}

export async function composeSubmission(pkg: Package): Promise<Submission> {
	const { name, summary, commentary, url } = pkg.headers;
	const subject = `[ELPA] New package: ${name}`;
	const attachments = await attachmentsOf(pkg);
	const binaries = attachments[1] && `Files that are not text are in ${attachments[1].name}.`;
	const body = `${[summary, commentary, url, binaries].filter(Boolean).join('\n\n')}\n`;
	const message = [
		`To: ${TO}`,
		`Subject: ${encodedWords(subject)}`,
		'X-Unsent: 1',
		'MIME-Version: 1.0',
		`Content-Type: multipart/mixed; boundary="${BOUNDARY}"`,
		'',
		...part(['Content-Type: text/plain; charset=utf-8'], utf8(body)),
		...attachments.flatMap(({ name, type, data }) => {
			const file = /^[ -~]+$/.test(name) ? `="${name}"` : `*=utf-8''${encodeURIComponent(name)}`;
			return part(
				[`Content-Type: ${type}`, `Content-Disposition: attachment; filename${file}`],
				data
			);
		}),
		`--${BOUNDARY}--`,
		''
	].join('\r\n');
	const [{ data }] = attachments;
	const code = pkg.kind === 'single' ? decodeSource(data).text : decode(data, 'utf-8');
	return { to: TO, subject, body, code, message };
}
