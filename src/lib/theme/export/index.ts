export { GROUPS, SORTS } from './arrange';
export { autothemerSource } from './autothemer';
export { themeJson } from './json';
export { paletteCss, paletteDefvars } from './palette';
export { standaloneSource } from './standalone';
export { paletteSvg, SVG_DEFAULTS, type SvgOptions } from './svg';
