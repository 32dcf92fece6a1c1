<!--
	The site as the next build would write it. The frame runs no script and loads nothing, so this
	component follows its links and works its search box.
-->
<script lang="ts">
	import { dispatchKey, useCommands } from '../../ui/commands.svelte';
	import { FRONT_PAGE } from '../names';
	import { STYLE } from '../site/assets';
	import { markup } from '../site/html';
	import { session } from './session.svelte';

	const { activity } = session;
	let srcdoc = $state('');
	let turn = 0;
	const file = $derived(session.page || FRONT_PAGE);

	function render(name: string): Promise<string | undefined> {
		const { name: title, url } = session.address;
		return session.ask((api) => api.render(name, { name: title, url }));
	}

	/** Puts into the page what it would fetch from its folder. */
	async function selfContained(html: string): Promise<string> {
		const badge = /<img src="([^"]+)"/.exec(html)?.[1];
		const image = encodeURIComponent((badge && (await render(decodeURIComponent(badge)))) || '');
		return html
			.replace(/<link rel="stylesheet"[^]*?<\/head>/, () => `<style>${STYLE}</style></head>`)
			.replace(/<img src="[^"]+"/, () => `<img src="data:image/svg+xml,${image}"`);
	}

	async function load(name: string): Promise<void> {
		const mine = ++turn;
		const text = await render(name);
		if (text === undefined) return void (session.page = '');
		const source = markup`<html lang="en"><title>${name}</title><link rel="stylesheet"></head><main><pre>${text}</pre></main>`;
		const html = await selfContained(name.endsWith('.html') ? text : source.text);
		if (mine === turn) srcdoc = html;
	}

	$effect(() => {
		// The worker renders from these, so a change in them is a new page.
		void [session.checked, session.key];
		load(file).catch((error) => activity.fail(error));
	});

	function follow(event: MouseEvent): void {
		const target = event.target as Element;
		const href = target.closest('a')?.getAttribute('href');
		if (!href) return;
		event.preventDefault();
		if (href[0] === '#') target.ownerDocument.getElementById(href.slice(1))?.scrollIntoView();
		else if (href.includes(':')) window.open(href, '_blank', 'noopener,noreferrer');
		else if (/\.(html|xml|svg)$/.test(href)) session.page = decodeURIComponent(href);
		else activity.status = `${decodeURIComponent(href)} can be downloaded from the built site`;
	}

	function search(page: Document, query: string): void {
		const words = query.toLowerCase().split(/\s+/);
		const rows = [...page.querySelectorAll<HTMLElement>('[data-words]')];
		for (const row of rows) row.hidden = !words.every((word) => row.dataset.words!.includes(word));
		page.getElementById('none')!.hidden = rows.some((row) => !row.hidden);
	}

	function adopt(page: Document): void {
		page.addEventListener('click', follow);
		page.addEventListener('keydown', (event) => {
			if (event.altKey || (event.target as Element).tagName !== 'INPUT') dispatchKey(event);
		});
		const box = page.querySelector('input');
		box?.removeAttribute('hidden');
		box?.addEventListener('input', () => search(page, box.value));
	}

	useCommands(() => [
		{ title: "Show the site's front page", keys: ['^'], run: () => (session.page = '') }
	]);
</script>

<div class="bar row">
	<button disabled={file === FRONT_PAGE} onclick={() => (session.page = '')}>Front page</button>
	<span class="mono muted ellipsis grow">{session.address.url ?? ''}{file}</span>
</div>
{#key srcdoc}
	<!-- A new frame for each page, as changing one would add to the browser's history. -->
	<iframe
		title="Site preview"
		sandbox="allow-same-origin"
		{srcdoc}
		onload={(event) => adopt((event.target as HTMLIFrameElement).contentDocument!)}
	></iframe>
{/key}

<style>
	.bar {
		padding: 6px 10px;
		border-bottom: 1px solid var(--line);
	}
	iframe {
		flex: 1;
		width: 100%;
		border: 0;
	}
</style>
