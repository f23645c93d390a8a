import { type Module, ProjectModule } from '../load/project-module.ts';
import { isInstalled, isValibot } from '../load/resolve.ts';
import { isTypeScript, lineAt } from '../syntax.ts';
import { isCalledForEffect } from './changes.ts';
import { hasNamedExports, type ImportSource, printAccess, serverModulesBehind } from './imports.ts';
import type { Piece, Snippet, Use } from './pieces.ts';
import { asNode, scopesOf } from './scope.ts';
import { rebase, specifierBetween } from './specifiers.ts';
import type { Target } from './target.ts';

/** The imports of one output. */
export class ImportList {
  /** What to tell the user if a piece ends up being imported at run time. */
  readonly warnings: Map<Piece, Set<string>> = new Map();
  /** The pieces that come from JavaScript without a declaration file, and so have no types. */
  readonly untyped: Set<Piece> = new Set();
  /** The specifiers that are imported `with { type: "json" }`. */
  readonly attributed: Set<string> = new Set();
  readonly #pieces = new Map<string, Piece>();
  readonly #target: Target;

  constructor(target: Target) {
    this.#target = target;
  }

  piece(specifier: string, name: string, wanted: string, space: Piece['space'] = 'both'): Piece {
    // A namespace keeps the source's name, which the code around its uses cannot hide.
    const id = JSON.stringify([specifier, name, name === '*' && wanted, space === 'type']);
    let piece = this.#pieces.get(id);
    if (!piece) {
      piece = { wanted, space, content: { kind: 'import', specifier, name } };
      this.#pieces.set(id, piece);
    }
    return piece;
  }

  /** The same thing that `module` imports, and has as `name`. */
  like(module: ProjectModule, source: ImportSource, name: string): Snippet {
    const target = module.dependencies.get(source.specifier);
    const specifier = isValibot(source.specifier)
      ? this.#target.valibot
      : rebase(source.specifier, module.file, this.#target);
    const code = this.#access({ ...source, specifier }, name, target);
    const { piece } = code[0] as Use;
    // Node insists on the attribute, and TypeScript allows it only where the source can have it.
    const hasAttribute =
      !this.#target.typescript || /\bwith\s*\{\s*type:/.test(module.compiled.text);
    if (specifier.endsWith('.json') && hasAttribute && this.#target.isEsm)
      this.attributed.add(specifier);
    if (isValibot(specifier)) return code;

    const scopes = scopesOf(module);
    const setUp = scopes.topLevel
      .get(name)
      ?.references.map(({ identifier }) => asNode(identifier))
      .find((identifier) => isCalledForEffect(scopes, identifier));
    if (setUp) {
      const place = `${this.#target.display(module.file)}:${lineAt(scopes.text, setUp.start)}`;
      this.#warn(
        piece,
        `imports ${name} without running what ${place} does to it. Move that statement into a module that exports ${name}.`,
      );
    }
    const { resolver, output } = this.#target;
    if (target && isInstalled(target.file) && !resolver.resolve(specifier, output)) {
      this.#warn(piece, `imports "${specifier}", which cannot be found from there. Install it.`);
    }
    return code;
  }

  /** An export of one of the project's modules. */
  from(module: ProjectModule, name: string, wanted: string): Snippet {
    const { output, ending } = this.#target;
    const specifier = specifierBetween(output, module.file, ending);
    const isWhole = module.isCommonJs && name === 'default';
    return this.#access({ specifier, name: isWhole ? '=' : name, path: [] }, wanted, module);
  }

  #access(source: ImportSource, wanted: string, target: Module | undefined): Snippet {
    const { specifier } = source;
    let { name, path } = source;
    const isNamed = hasNamedExports(specifier, target);
    if (name === '=' && (isNamed || this.#target.commonJs)) [name = '*', ...path] = path;
    else if (name === '=') name = 'default';
    else if (
      !isNamed &&
      (target instanceof ProjectModule || specifier.endsWith('.json')) &&
      !/^(\*|default)$/.test(name)
    ) {
      if (!this.#target.commonJs) [name, path] = ['default', [name]];
    }
    const piece = this.piece(specifier, name, path.length ? `${wanted}Module` : wanted);
    if (target) this.#review(piece, specifier, target);
    return [{ piece, when: 'load' }, ...(path.length ? [printAccess(path)] : [])];
  }

  #review(piece: Piece, specifier: string, target: Module): void {
    const heavy = serverModulesBehind(target).join(', ');
    if (heavy) {
      this.#warn(
        piece,
        `imports "${specifier}", which pulls in ${heavy}. To keep that out of a bundle, move what the callback needs to a module without it.`,
      );
    }
    if (!(target instanceof ProjectModule)) return;
    const { resolver, output } = this.#target;
    if (!isTypeScript(target.file)) {
      if (!resolver.hasDeclarations(specifier, output, target.file)) this.untyped.add(piece);
    } else if (!this.#target.typescript) {
      this.#warn(
        piece,
        `imports "${specifier}", which is TypeScript, so it needs a runtime or a bundler that reads that.`,
      );
    }
  }

  #warn(piece: Piece, warning: string): void {
    this.warnings.set(piece, (this.warnings.get(piece) ?? new Set<string>()).add(warning));
  }
}
