export { createLoader, type Loader } from './valibot/create-loader.ts';
export { coercionBuilders, jsonSchemaBuilders } from './valibot/own-builders.ts';
export { coreRule as rule } from './valibot/rule.ts';
