import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Path } from '../../document/errors.ts';
import { type CatalogEntry, catalog } from '../../edit/catalog.ts';
import { createNode } from '../../edit/create-node.ts';
import type { AstNode, NodeType } from '../../types/nodes.ts';
import { Select } from '../controls.tsx';
import type { Editor } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { holdsSchemas } from './nodes.ts';

const REFERENCE = 'ref:';

function groupOf({ category, library, args }: CatalogEntry): string {
  if (library === 'belikto') return 'Beyond Valibot';
  if (category !== 'schema')
    return { validation: 'Checks', transformation: 'Changes', metadata: 'Notes' }[category];
  const [first] = args;
  if (first?.name === 'wrapped' || first?.name === 'schema') return 'Wrappers';
  return args.some(holdsSchemas) ? 'Containers' : 'Values';
}

/** The options of a `select`, in groups. */
export function kindOptions(kinds: readonly CatalogEntry[]): VNode[] {
  return [...new Set(kinds.map(groupOf))].map((group) => (
    <optgroup key={group} label={group}>
      {kinds
        .filter((kind) => groupOf(kind) === group)
        .map(({ type, builder }) => (
          <option key={type} value={type}>
            {builder}
          </option>
        ))}
    </optgroup>
  ));
}

/** The kinds that the host allows, and the one that a node has already. */
function optionsFor(category: CatalogEntry['category'], node: AstNode, editor: Editor): VNode[] {
  const isOffered = ({ type }: CatalogEntry): boolean =>
    type !== 'ref' && (type === node.type || editor.allows(type));
  return kindOptions(catalog.filter((kind) => kind.category === category && isOffered(kind)));
}

interface KindSelectProps {
  node: AstNode;
  path: Path;
  label: string;
}

/** Changes the kind of a schema, or makes it a reference to a definition. */
export function KindSelect({ node, path, label }: KindSelectProps): VNode {
  const editor = useEditor();
  const schemas = useMemo(() => optionsFor('schema', node, editor), [node.type, editor.kinds]);
  const names = new Set(editor.document.definitions?.map(({ name }) => name));
  if (node.type === 'ref') names.add(node.name);
  const change = (value: string): void => {
    const isReference = value.startsWith(REFERENCE);
    const changed = createNode(isReference ? 'ref' : (value as NodeType), { from: node });
    editor.set(path, isReference ? { ...changed, name: value.slice(REFERENCE.length) } : changed);
  };
  return (
    <Select
      class="kind"
      label={label}
      value={node.type === 'ref' ? REFERENCE + node.name : node.type}
      onChange={change}
    >
      {schemas}
      {names.size > 0 && (
        <optgroup label="Definitions">
          {[...names].map((name) => (
            <option key={name} value={REFERENCE + name}>
              {name}
            </option>
          ))}
        </optgroup>
      )}
    </Select>
  );
}

/** Changes the kind of the action in a `forward`. */
export function ActionSelect({ node, path, label }: KindSelectProps): VNode {
  const editor = useEditor();
  const change = (type: string): void =>
    editor.set(path, createNode(type as NodeType, { from: node }));
  return (
    <Select class="kind" label={label} value={node.type} onChange={change}>
      {optionsFor('validation', node, editor)}
    </Select>
  );
}
