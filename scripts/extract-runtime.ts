import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import ts from 'typescript';

interface Source {
  js: string;
  ts: string;
  needs: string[];
}

const RUNTIME = join(import.meta.dirname, '../src/runtime');

type Declaration = ts.FunctionDeclaration | ts.TypeAliasDeclaration;

/** Only functions and types are taken: they are hoisted, so a module can end with them. */
function declarationsIn(file: string): Declaration[] {
  const text = readFileSync(join(RUNTIME, file), 'utf8').replaceAll('\r\n', '\n');
  const { statements } = ts.createSourceFile(file, text, ts.ScriptTarget.ES2022, true);
  return statements.filter(
    (node) => ts.isFunctionDeclaration(node) || ts.isTypeAliasDeclaration(node),
  );
}

/** The names that a node uses, without those of properties. */
function namesIn(node: ts.Node, names: Set<string> = new Set()): Set<string> {
  const { parent } = node;
  const isMember = ts.isQualifiedName(parent)
    ? parent.right === node
    : 'name' in parent && parent.name === node;
  if (ts.isIdentifier(node) && (!isMember || ts.isShorthandPropertyAssignment(parent)))
    names.add(node.text);
  ts.forEachChild(node, (child) => void namesIn(child, names));
  return names;
}

function toJavaScript(code: string): Promise<string> {
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { target: ts.ScriptTarget.ES2022 },
  });
  return format(outputText, { parser: 'babel', singleQuote: true, printWidth: 100 });
}

function declarationsOf(folder: string): Declaration[] {
  const files = readdirSync(join(RUNTIME, folder)).filter((file) => file.endsWith('.ts'));
  return files.sort().flatMap((file) => declarationsIn(join(folder, file)));
}

/** The text of each declaration in src/runtime or a folder of it, for printed code to carry. */
export async function extractRuntime(folder = ''): Promise<Record<string, Source>> {
  const declarations = declarationsOf(folder);
  const visible = folder ? [...declarations, ...declarationsOf('')] : declarations;
  const known = [...new Set(visible.map(({ name }) => name?.text as string))];
  const sources: Record<string, Source> = {};
  for (const declaration of declarations) {
    const name = declaration.name?.text as string;
    if (name in sources) throw new Error(`src/runtime declares ${name} twice. Rename one.`);
    const code = declaration
      .getFullText()
      .trim()
      .replace(/^export /m, '');
    const used = namesIn(declaration);
    sources[name] = {
      js: ts.isFunctionDeclaration(declaration) ? (await toJavaScript(code)).trim() : '',
      ts: code,
      needs: known.filter((other) => other !== name && used.has(other)),
    };
  }
  return sources;
}
