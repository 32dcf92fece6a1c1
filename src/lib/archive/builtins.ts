// Libraries that come with Emacs, which `package.el` counts as installed.
import { parseVersion, type Version } from './version';

export const EMACS = 'Emacs 28.2';

/** Its `package--builtin-versions`, and the best known of the libraries that have no version. */
const TABLE = `
allout-widgets:1.0 allout:2.3 ansi-color:3.4.2 antlr-mode:2.2.3 auth-source
auth-source-pass:5.0.0 backtrace:1.0 bookmark calc cc-mode:5.33.1 cedet:2.0 cfengine:1.4
cl-generic:1.0 cl-generic:1.0 cl-lib:1.0 cl-print:1.0 compile dbus desktop diff-mode dom
ebnf2ps:4.4 ede:1.2 edebug ediff:2.81.6 eieio-core:1.4 eieio:1.4 eldoc:1.11.0 epa epg:1.0.0
erc:5.4 ert eshell:2.4.2 ewoc faceup:0.0.6 feedmail:11 find-cmd:0.6 flymake-proc:1.0
flymake:1.2.2 flyspell foldout:1.10 format-spec gnus:5.13 grep hierarchy hl-line
htmlfontify:0.21 ibuffer idlwave:6.1.22 ido image-dired:0.4.11 imenu info-xref:3 isearchb:1.5
ispell js:9 json:1.5 jsonrpc:1.0.14 let-alist:1.0.6 map:3.2.1 meta-mode:1.0 mh-e:8.6snapshot
mixal-mode:0.4 nadvice:1.0 ntlm:2.1.0 org:9.5.5 outline package:1.1.0 pcase pcomplete
printing:6.9.3 project:0.8.1 ps-mode:1.1.9 ps-print:7.3.5 pulse:1.0 python:0.28 rcirc recentf
reftex ruby-mode:1.2 rx semantic:2.2 seq:2.23 shell shr smie so-long:1.1.2 soap-client:3.2.0
speedbar sql:3.6 srecode:1.2 svg:1.1 tab-bar tabulated-list:1.0 term thingatpt thunk:1.0
tildify:4.6.1 tramp:2.5.3.28.2 transient tree-widget url vc vera-mode:2.28
verilog-mode:2021.9.23.89128420 viper:3.14.2 whitespace:13.2.2 xdg xml xref:1.3.0`;

export const BUILT_IN = new Map<string, Version>(
	TABLE.trim()
		.split(/\s/)
		.map((item) => item.split(':'))
		.map(([name, version = '0']) => [name, parseVersion(version)!])
);
