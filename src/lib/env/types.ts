export const MODES = ['shell', 'direnv', 'docker', 'compose', 'node'] as const;
export type Mode = (typeof MODES)[number];

export type Environment = Record<string, string>;

/** A line of a file. The path is relative to the folder, absolute outside it, or empty for none. */
export interface Place {
	file: string;
	line: number;
}

export interface Remark extends Place {
	message: string;
}

/** Something that only the user's machine can tell. */
export interface Question {
	/** A command's output, where a program is installed, a file, or a variable that bash sets. */
	kind: 'command' | 'program' | 'file' | 'variable';
	subject: string;
}

/** The user's reply to a question. A status other than 0 means "failed" or "there is none". */
export interface Answer extends Question {
	text: string;
	status: number;
	isFolder?: boolean;
}

/** A reason why a result may differ from the real one. */
export interface Gap extends Remark {
	question?: Question;
}

/** One change to a variable. */
export interface Step extends Place {
	/** Undefined after `unset`. */
	value?: string;
	exported: boolean;
	/** The calls and `source` lines that led here, innermost first. */
	via: Place[];
}

/** What is known about the machine, beside the folder's files. */
export interface World {
	/** The absolute path of the folder. */
	root: string;
	base: Environment;
	/** What `uname -s` prints, where the browser tells. */
	system?: 'Linux' | 'Darwin';
	answers?: Answer[];
	/** Unsaved text that stands in for files, by path in the folder. */
	drafts?: Record<string, string>;
	/** The folder holds only files that were opened one by one, so any other may exist. */
	partial?: boolean;
}

export interface Request {
	/** A path in the folder. */
	script: string;
	mode: Mode;
	/** For mode `shell`; by default the one for this kind of script. */
	command?: string;
}

export interface Warning extends Remark {
	/** What helps: plain UTF-8 with `\n`, a look at the dialects, mode direnv, or another folder path. */
	fix?: 'clean' | 'dialects' | 'direnv' | { root: string };
}

export interface Result {
	status: 'complete' | 'incomplete' | 'failed';
	/** Empty after a failure; a best guess when incomplete. */
	variables: Environment;
	exitCode: number;
	failure?: Remark;
	gaps: Gap[];
	warnings: Warning[];
	/** What the script printed. */
	messages: string;
	history: Record<string, Step[]>;
	/** The scripts and `.env` files that were read, in order. */
	sources: string[];
}
