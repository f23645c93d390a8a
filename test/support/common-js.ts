/** Runs the text of a CommonJS module, and gives its exports. */
export function runCommonJs<TExports>(code: string, require?: (name: string) => unknown): TExports {
  const module = { exports: {} };
  new Function('module', 'exports', 'require', code)(module, module.exports, require);
  return module.exports as TExports;
}
