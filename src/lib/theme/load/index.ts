export { auditTheme } from './audit';
export { findFaceDefinitions, findThemes } from './find';
export { loadTheme } from './theme';
