import type { VNode } from 'preact';
import type { Path } from '../../document/errors.ts';
import { suggestActions } from '../../edit/create-node.ts';
import type { AstNode, SchemaNode } from '../../types/nodes.ts';
import { Select } from '../controls.tsx';
import { idOf } from '../model/nodes.ts';
import { DRAFT } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { Arguments } from './argument.tsx';
import { kindOptions } from './kind-select.tsx';
import { List, Tools } from './list.tsx';
import { NestedRow } from './nested-row.tsx';
import { kindOf, type Layer, settingsOf } from './nodes.ts';
import { NodeProblems } from './problems.tsx';

function isSchema(item: AstNode): item is SchemaNode {
  return kindOf(item).category === 'schema' && !('kind' in item);
}

function AddRule({ node, path }: Layer): VNode {
  const editor = useEditor();
  const actions = suggestActions(editor.document, path, DRAFT).filter(({ type }) =>
    editor.allows(type),
  );
  const add = (type: string): void => {
    const at = [...path, 'pipe', node.pipe?.length ?? 0];
    editor.insert(
      at,
      actions.find((action) => action.type === type),
    );
    editor.focus(at);
  };
  return (
    <Select class="add" label={`Add a rule to ${kindOf(node).builder}`} value="" onChange={add}>
      <option value="" disabled>
        + Add a rule
      </option>
      {kindOptions(actions.map(kindOf))}
    </Select>
  );
}

/** Shown only where it is set, or where a problem may call for it. */
function AsyncFlag(props: { path: Path; isSet: boolean | undefined }): VNode | null {
  const editor = useEditor();
  const isCalledFor = editor.problems.some(({ reason }) => reason.includes('async'));
  if (!props.isSet && !isCalledFor) return null;
  return (
    <label class="flag">
      <input
        type="checkbox"
        checked={!!props.isSet}
        onChange={() => editor.set(props.path, props.isSet ? undefined : true)}
      />
      {props.path.at(-1)}
    </label>
  );
}

function Rule({ item, path, count }: { item: AstNode; path: Path; count: number }): VNode {
  const { builder, args } = kindOf(item);
  const tools = <Tools path={path} count={count} name={builder} />;
  if (isSchema(item)) return <NestedRow node={item} path={path} name="then" tools={tools} />;
  return (
    <div class="line rule">
      <code>{builder}</code>
      <Arguments args={args} owner={item} path={path} isNamed />
      {tools}
      <NodeProblems path={path} />
    </div>
  );
}

/** The settings and the pipe of one schema in an open row. */
export function Details({ node, path }: Layer): VNode {
  const { builder, hasAsyncForm } = kindOf(node);
  const pipe = node.pipe ?? [];
  return (
    <fieldset class="layer" aria-label={builder} data-path={idOf(path)}>
      <div class="line rule">
        <code class="schema">{node.type === 'ref' ? node.name : builder}</code>
        <Arguments args={settingsOf(node)} owner={node} path={path} />
        {hasAsyncForm && <AsyncFlag path={[...path, 'async']} isSet={node.async} />}
        {node.pipe && <AsyncFlag path={[...path, 'pipeAsync']} isSet={node.pipeAsync} />}
      </div>
      <List path={[...path, 'pipe']} items={pipe} footer={<AddRule node={node} path={path} />}>
        {(item, at) => <Rule item={item} path={at} count={pipe.length} />}
      </List>
    </fieldset>
  );
}
