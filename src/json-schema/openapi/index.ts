export type { ImportWarning, ImportWarningKind } from '../import/report.ts';
export { type FromOpenApiOptions, fromOpenApi } from './from-openapi.ts';
export { type OpenApiDescription, type ToOpenApiOptions, toOpenApi } from './to-openapi.ts';
