import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

/** A page with the licence of each installed package that one of the bundled `files` is from. */
export function licencesOf(files) {
  const folders = files.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const sections = [...new Set(folders)].sort().map((folder) => {
    const read = (name) => readFileSync(join(folder, name), 'utf8').trim();
    const { name, version } = JSON.parse(read('package.json'));
    const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
    if (!texts.length)
      throw new Error(
        `${name} has no licence file, so it cannot be bundled. Make it a dependency.`,
      );
    return `## ${name} ${version}\n\n${texts.map(read).join('\n\n')}\n`;
  });
  return [
    '# Third-party licences\n\nThe files in this folder include code from these packages.\n',
    ...sections,
  ].join('\n');
}
