export { themeJson } from './json';
