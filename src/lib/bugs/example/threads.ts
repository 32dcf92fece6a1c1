// The mail of the example's invented bugs.
import type { Bug } from '../bug';
import { binaryUtf8 } from '../../files/bytes';
import { joinMbox } from '../mail/mbox';

export const PEOPLE = [
	'Ines Okafor <ines@example.org>',
	'Jörg Halvorsen <joerg@example.org>',
	'Priya Nandakumar <priya@example.org>',
	'Tomás Ferreira <tomas@example.org>',
	'山田 葵 <aoi@example.org>'
];

/** The bug with a long thread and a patch. */
export const SHOWN_BUG = 4240;

const REPORT = `To reproduce, from a clean start:

1. Open a note whose last line has no newline.
2. Type M-x almanac-archive-entry on that line.

The entry goes to the archive without its last character, and the
original is deleted. This may be what bug#4233 is about.`;

const ANSWER = `Ines Okafor writes:

> To reproduce, from a clean start:
>
> 1. Open a note whose last line has no newline.
> 2. Type M-x almanac-archive-entry on that line.

I see it too. We drop one character, and take it for the newline.
Does the attached patch help?`;

const PATCH = `From 5f1c0d2e8a7b49c3d6e0f1a2b3c4d5e6f7a8b9c0 Mon Sep 17 00:00:00 2001
From: Priya Nandakumar <priya@example.org>
Subject: [PATCH] Keep the last character of an entry

* almanac.el (almanac--entry-text): Strip only a real newline.
---
diff --git a/almanac.el b/almanac.el
--- a/almanac.el
+++ b/almanac.el
@@ -212,4 +212,5 @@
 (defun almanac--entry-text (start end)
   "Return the entry between START and END."
-  (buffer-substring start (1- end)))
+  (string-remove-suffix
+   "\\n" (buffer-substring start end)))
 
`;

const WITH_PATCH = `Content-Type: multipart/mixed; boundary=part

--part
Content-Type: text/plain; charset=utf-8

${ANSWER}
--part
Content-Type: text/x-diff
Content-Disposition: attachment; filename=0001-Keep-the-last-character.patch

${PATCH}
--part--`;

const plain = (text: string): string => `Content-Type: text/plain; charset=utf-8\n\n${text}`;

export function exampleMbox({
	id,
	subject,
	packages,
	severity,
	submitter,
	done,
	created,
	modified
}: Bug): string {
	const intro = `Package: ${packages[0]}\nSeverity: ${severity}\n\n`;
	const mails: [from: string, box: string, content: string][] =
		id === SHOWN_BUG
			? [
					[submitter, 'submit', plain(intro + REPORT)],
					[PEOPLE[2], `${id}`, WITH_PATCH],
					[
						PEOPLE[2],
						'control',
						plain(`tags ${id} + patch confirmed\nblock 4180 by ${id}\nthanks`)
					],
					[
						PEOPLE[1],
						`${id}`,
						plain('> Does the attached patch help?\n\nIt does, danke schön!\n\n-- \nJörg')
					]
				]
			: [
					[
						submitter,
						'submit',
						plain(
							`${intro}${subject}.\n\nThis bug is invented. For a longer thread, see bug#${SHOWN_BUG}.`
						)
					]
				];
	if (done) mails.push([done, `${id}-done`, plain('This is fixed in the next release. Closing.')]);
	return joinMbox(
		mails.map(([from, box, content], i) => {
			const time = created + ((modified - created) * i) / Math.max(1, mails.length - 1);
			const headers = [
				`Received: (at ${box}) by bugs.example.org`,
				`From: ${from}`,
				`To: ${box}@bugs.example.org`,
				`Subject: ${i > 0 ? `Re: bug#${id}: ` : ''}${subject}`,
				`Date: ${new Date(time * 1000).toUTCString()}`,
				`Message-ID: <${id}.${i}@example.org>`
			];
			return binaryUtf8([...headers, content].join('\n'));
		})
	);
}
