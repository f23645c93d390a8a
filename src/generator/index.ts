export { importSpecifier } from './carry/specifiers.ts';
export { loadConfigModule } from './load-config.ts';
export { loadDocument } from './load-document.ts';
export { loadDictionary } from './project.ts';
export { renderSources } from './render-sources.ts';
export type * from './types.ts';
