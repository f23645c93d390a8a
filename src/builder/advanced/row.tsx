import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { createNode } from '../../edit/create-node.ts';
import { startsWith } from '../../edit/edit.ts';
import type { SchemaNode } from '../../types/nodes.ts';
import { IconButton, Problems } from '../controls.tsx';
import { idOf } from '../model/nodes.ts';
import { useEditor } from '../state/hooks.ts';
import { Branches } from './branches.tsx';
import { Details } from './details.tsx';
import { KindSelect } from './kind-select.tsx';
import type { RowProps } from './nested-row.tsx';
import { type Layer, layersOf, settingsOf } from './nodes.ts';
import { NodeProblems } from './problems.tsx';
import { summarize } from './summary.ts';

function isOptional(node: SchemaNode): node is SchemaNode & { wrapped: SchemaNode } {
  return node.type === 'optional' || node.type === 'exact_optional';
}

function OptionalFlag({ node, path, name }: Layer & { name: string }): VNode {
  const editor = useEditor();
  const toggle = (): void => {
    const toggled = isOptional(node)
      ? createNode(node.wrapped.type, { from: node })
      : { type: 'optional', wrapped: node };
    editor.set(path, toggled);
  };
  return (
    <label class="flag">
      <input
        type="checkbox"
        aria-label={`${name} is optional`}
        checked={isOptional(node)}
        onChange={toggle}
      />
      optional
    </label>
  );
}

/** What a closed row says of its details, their problems included. */
function Summary({ layers, onOpen }: { layers: [Layer, ...Layer[]]; onOpen(): void }): VNode {
  const places = layers.flatMap(({ node, path }) =>
    ['pipe', ...settingsOf(node).map(({ name }) => name)].map((name) => [...path, name]),
  );
  const hidden = useEditor()
    .problemsAt(layers[0].path)
    .filter(({ path }) => places.some((place) => startsWith(path, place)));
  const chips = summarize(layers);
  return (
    <>
      {chips.length > 0 && (
        <button type="button" class="chips" tabIndex={-1} onClick={onOpen}>
          {chips.map(([name, value]) => (
            <span key={name + value}>
              {name} <b>{value}</b>
            </span>
          ))}
        </button>
      )}
      <Problems
        reasons={hidden.length ? ['A setting has a mistake. Open the row to see it.'] : []}
      />
    </>
  );
}

/** A schema: one line for its kind, its details when open, and a branch for what it holds. */
export function Row({ node, path, name, lead, tools, isField }: RowProps): VNode {
  const [isOpen, setOpen] = useState(false);
  const layers = layersOf(node, path);
  const picked = isField && isOptional(node) ? layers.slice(1) : layers;
  return (
    <div class={isOpen ? 'row is-open' : 'row'} data-path={idOf(path)}>
      <div class="line head">
        <IconButton
          icon="open"
          label={`Rules of ${name}`}
          expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        />
        {lead}
        <span class="kinds">
          {picked.map((layer, index) => (
            <KindSelect
              key={index}
              {...layer}
              label={`${index ? 'Inner kind' : 'Kind'} of ${name}`}
            />
          ))}
          {isField && <OptionalFlag node={node} path={path} name={name} />}
        </span>
        {tools}
        {layers.map((layer) => (
          <NodeProblems
            key={idOf(layer.path)}
            path={layer.path}
            isRef={layer.node.type === 'ref'}
          />
        ))}
      </div>
      {isOpen ? (
        <div class="details">
          {layers.toReversed().map((layer, index) => (
            <Details key={index} {...layer} />
          ))}
        </div>
      ) : (
        <Summary layers={layers} onOpen={() => setOpen(true)} />
      )}
      <Branches {...(layers.at(-1) as Layer)} />
    </div>
  );
}
