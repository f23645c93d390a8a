import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Path } from '../../document/errors.ts';
import { createItem, type ListShape } from '../../edit/create-argument.ts';
import type { NodeOf, SchemaNode } from '../../types/nodes.ts';
import { AddButton, IconButton, Problems } from '../controls.tsx';
import { NameInput } from '../inputs.tsx';
import { textOf } from '../model/nodes.ts';
import { askToRemove, rename } from '../state/actions.ts';
import { useEditor } from '../state/hooks.ts';
import { List, Tools } from './list.tsx';
import { NestedRow } from './nested-row.tsx';
import { branchesOf, fieldOf, innermost, type Layer } from './nodes.ts';
import { reasonsOf } from './problems.tsx';

type Entry = NodeOf<'object'>['entries'][number];

/** Below the top, a branch is folded if its JSON is longer. This keeps a large import quick. */
const LARGEST_UNFOLDED = 1500;

interface FieldProps {
  entries: readonly Entry[];
  path: Path;
}

/** The buttons that move a field into the object above it, and out of the one that holds it. */
function Nesting({ entries, path, name }: FieldProps & { name: string }): VNode {
  const editor = useEditor();
  const index = path.at(-1) as number;
  const moveTo = (to: Path) => (): void => {
    editor.move(path, to);
    editor.focus(to);
  };
  const above = entries[index - 1];
  const target = above && innermost(above.schema, [...path.with(-1, index - 1), 'schema']);
  const outer = path.lastIndexOf('entries', -3);
  const afterHolder = [...path.slice(0, outer + 1), (path[outer + 1] as number) + 1];
  return (
    <>
      {outer >= 0 && (
        <IconButton icon="out" label={`Move ${name} out`} onClick={moveTo(afterHolder)} />
      )}
      {target && 'entries' in target.node && (
        <IconButton
          icon="in"
          label={`Move ${name} into ${textOf(above.key)}`}
          onClick={moveTo([...target.path, 'entries', target.node.entries.length])}
        />
      )}
    </>
  );
}

function Field({ entries, path }: FieldProps): VNode {
  const editor = useEditor();
  const { key, schema } = entries[path.at(-1) as number] as Entry;
  const name = textOf(key);
  return (
    <NestedRow
      isField
      node={schema}
      path={[...path, 'schema']}
      name={name}
      lead={
        <>
          <NameInput
            class="name"
            label="Field name"
            value={name}
            onCommit={(text) => rename(editor, path, text)}
          />
          <Problems reasons={reasonsOf(editor.problemsAt([...path, 'key']))} />
        </>
      }
      tools={
        <Tools
          path={path}
          count={entries.length}
          name={name}
          onRemove={() => askToRemove(editor, path, name)}
        >
          <Nesting entries={entries} path={path} name={name} />
        </Tools>
      }
    />
  );
}

/** An object's fields, a tuple's items or a union's options. */
function Members({ node, path, shape }: Layer & { shape: ListShape & { name: string } }): VNode {
  const editor = useEditor();
  const items = fieldOf<unknown[]>(node, shape.name);
  const noun = shape.type === 'keyed' ? 'field' : shape.name.replace(/s$/, '');
  const add = (): void => {
    const at = [...path, shape.name, items.length];
    editor.insert(at, createItem(shape, items, { parent: node }));
    editor.focus(at);
  };
  return (
    <List
      path={[...path, shape.name]}
      items={items}
      footer={<AddButton what={noun} onClick={add} />}
    >
      {(item, at, index) => {
        if (shape.type === 'keyed') return <Field entries={items as Entry[]} path={at} />;
        const name = `${noun} ${index + 1}`;
        const tools = <Tools path={at} count={items.length} name={name} />;
        return (
          <NestedRow
            node={item as SchemaNode}
            path={at}
            name={name}
            lead={<span class="label">{name}</span>}
            tools={tools}
          />
        );
      }}
    </List>
  );
}

/** The schemas that a schema holds. */
export function Branches({ node, path }: Layer): VNode | null {
  const editor = useEditor();
  const [isInUse, setInUse] = useState(false);
  const branches = branchesOf(node);
  if (!branches.length) return null;
  const unfold = (): void => {
    setInUse(true);
    editor.focus([...path, branches[0]?.name ?? '']);
  };
  const isBelowTop = path.some((step) => typeof step === 'number');
  const isFolded = !isInUse && isBelowTop && JSON.stringify(node).length > LARGEST_UNFOLDED;
  return (
    // A branch must not fold while it grows under the user's hands.
    <div class="branch" onFocusCapture={() => setInUse(!isFolded)}>
      {isFolded ? (
        <button type="button" class="more" onClick={unfold}>
          Show contents
        </button>
      ) : (
        branches.map((shape) => {
          const { name } = shape;
          if ('item' in shape) return <Members key={name} node={node} path={path} shape={shape} />;
          const lead = <span class="label">{name}</span>;
          return (
            <NestedRow
              key={name}
              node={fieldOf(node, name)}
              path={[...path, name]}
              name={name}
              lead={lead}
            />
          );
        })
      )}
    </div>
  );
}
