export const prerender = true;
// `view/index.html` is found by every static host; `view.html` only by some.
export const trailingSlash = 'always';
