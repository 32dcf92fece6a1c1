// The two files that all pages of a built site share.
import { EXAMPLE_URL } from './address';

export const STYLE_FILE = 'site.css';
export const SCRIPT_FILE = 'site.js';

export const STYLE = `:root {
  color-scheme: light dark;
  --bg: #fdfdfc; --panel: #f4f3f1; --line: #dcdad6;
  --text: #22212a; --muted: #5f5d68; --accent: #5540bd;
}
@media (prefers-color-scheme: dark) {
  :root {
    --bg: #17171c; --panel: #1f1f26; --line: #34343f;
    --text: #e3e2e8; --muted: #a5a3b1; --accent: #b3a6ff;
  }
}
* { box-sizing: border-box }
[hidden] { display: none !important }
body {
  margin: 0; background: var(--bg); color: var(--text);
  font: 15px/1.55 system-ui, sans-serif; overflow-wrap: break-word;
}
header { border-bottom: 1px solid var(--line); background: var(--panel) }
header > *, main { max-width: 66rem; margin: 0 auto; padding: 0 1.25rem }
header > * { padding-block: .6rem; font-weight: 600 }
header a { text-decoration: none }
main { padding-block: 1.75rem 4rem }
a { color: var(--accent); text-underline-offset: .15em }
h1 { margin: 0; font-size: 1.9rem; line-height: 1.2 }
h1 small { color: var(--muted); font-size: 1.1rem; font-weight: 400 }
h2 {
  margin: 2rem 0 .6rem; color: var(--muted);
  font-size: .8rem; letter-spacing: .06em; text-transform: uppercase;
}
h3 { font-size: 1.25rem }
h4 { font-size: 1.08rem }
h5 { font-size: .95rem }
h3, h4, h5 { margin: 1.4em 0 .4em }
article > :first-child { margin-top: 0 }
p { margin: .6em 0 }
li > p { margin: .2em 0 }
.lead { margin: .3rem 0 0; color: var(--muted); font-size: 1.1rem }
code, pre, kbd { font: .87rem/1.5 ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace }
:is(p, li, td) > :is(code, kbd) { padding: .1em .3em; border-radius: 4px; background: var(--panel) }
pre {
  margin: .6em 0; padding: .7rem .9rem; border-radius: 6px; background: var(--panel);
  white-space: pre-wrap;
}
.text > pre { padding: 0; background: none }
blockquote { margin: .6em 0; padding-left: 1rem; border-left: 3px solid var(--line) }
hr { border: 0; border-top: 1px solid var(--line) }
table { border-collapse: collapse }
th, td {
  padding: .4rem 1rem .4rem 0; border-bottom: 1px solid var(--line);
  text-align: left; vertical-align: baseline;
}
article table { display: block; overflow-x: auto }
input {
  width: 100%; margin: 1.75rem 0 .5rem; padding: .5rem .75rem;
  border: 1px solid var(--muted); border-radius: 6px; background: none; color: inherit; font: inherit;
}
.list { width: 100% }
.list thead { color: var(--muted); font-size: .85rem }
.list td:first-child a { font-weight: 600; text-decoration: none }
.list td:nth-child(2), time, .size { color: var(--muted); white-space: nowrap }
.package { display: grid; grid-template: auto 1fr / minmax(0, 1fr) 17rem; gap: 0 3rem }
aside { grid-area: 1 / 2 / span 2; font-size: .92rem; overflow-wrap: anywhere }
aside h2 { margin: 1.3rem 0 .2rem }
aside h2:first-child { margin-top: 2rem }
aside ul { margin: 0; padding: 0; list-style: none }
aside p { margin: 0 }
@media (max-width: 48rem) {
  .package { display: block }
  .list :is(th, td):nth-child(4) { display: none }
  .list td { overflow-wrap: anywhere }
  .list td:first-child { min-width: 7.5rem }
}
`;

/** The pages work without it. It adds the search, and the real address where none was given. */
export const SCRIPT = `const search = document.querySelector('input[type=search]');
if (search) {
  search.hidden = false;
  search.oninput = () => {
    const words = search.value.toLowerCase().split(/\\s+/);
    let found = false;
    for (const row of document.querySelectorAll('[data-words]')) {
      row.hidden = !words.every((word) => row.dataset.words.includes(word));
      found ||= !row.hidden;
    }
    document.querySelector('#none').hidden = found;
  };
}
const here = new URL('.', location.href);
const address = here.protocol === 'file:' ? decodeURIComponent(here.pathname) : here.href;
for (const example of document.querySelectorAll('[data-example]')) {
  const escaped = address.replace(/["\\\\]/g, '\\\\$&');
  example.textContent = example.textContent.replace('${EXAMPLE_URL}', () => escaped);
}
`;
