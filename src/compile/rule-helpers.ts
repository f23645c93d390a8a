// A bundler builds a namespace object beside the module that it is for, with all of its exports.
// Importing this one as a whole leaves those of src/runtime free to be dropped from other bundles.
export * from '../runtime/conversions.ts';
export * from '../runtime/operations.ts';
