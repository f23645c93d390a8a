// The manual's pages and their code blocks, for the tests and checks that hold them to the product.
import { readFileSync } from 'node:fs';
import { globSync } from 'tinyglobby';

export const guides = globSync('docs/guides/*.md').sort();
export const pages = ['README.md', 'CONTRIBUTING.md', ...globSync('docs/**/*.md').sort()];

export const read = (page) => readFileSync(page, 'utf8');

/** A first line such as `// src/main.ts`, `# api.yaml` or `<!-- index.html -->`. */
const FILE_NAME = /^(?:\/\/|#|<!--) ([\w./-]+\.\w+)(?: -->)?\n/;

/** The fenced blocks of a page. One that starts with a file's name has that as its `file`. */
export function blocksOf(text) {
  return [...text.matchAll(/^( *)```(\w*)\n(.*?)^\1```/gms)].map((match) => {
    const [, indent, language, body] = match;
    const code = body.replace(new RegExp(`^${indent}`, 'gm'), '');
    const line = text.slice(0, match.index).split('\n').length;
    return { language, line, file: FILE_NAME.exec(code)?.[1], code: code.replace(FILE_NAME, '') };
  });
}

/** The commands of a `sh` block, or those of a `console` block with what each one prints. */
export function commandsOf({ language, code }) {
  if (language === 'sh') return code.match(/.+/g).map((command) => ({ command }));
  if (language !== 'console') return [];
  return code
    .split(/^\$ /m)
    .slice(1)
    .map((part) => {
      const [command, ...lines] = part.split('\n');
      return { command, prints: lines.join('\n').trim() };
    });
}
