export { coercionBuilders, jsonSchemaBuilders } from './valibot/builder-sets.ts';
export { createLoader, type Loader } from './valibot/create-loader.ts';
export { coreRule as rule } from './valibot/rule.ts';
