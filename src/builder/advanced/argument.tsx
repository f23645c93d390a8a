import type { VNode } from 'preact';
import type { Path } from '../../document/errors.ts';
import { storedType } from '../../document/values.ts';
import { type ArgumentShape, type CatalogArgument, catalog } from '../../edit/catalog.ts';
import { createArgument, createItem, type ListShape } from '../../edit/create-argument.ts';
import { toStoredValue } from '../../edit/values.ts';
import type { AstNode, LooseNode, SchemaNode } from '../../types/nodes.ts';
import type { StoredValue, ValueType } from '../../types/values.ts';
import { AddButton, IconButton } from '../controls.tsx';
import { TextInput } from '../inputs.tsx';
import { idOf, textOf } from '../model/nodes.ts';
import { useEditor } from '../state/hooks.ts';
import { Expression, PathPicker, pickableFields } from './expression.tsx';
import { ActionSelect } from './kind-select.tsx';
import { List, Tools } from './list.tsx';
import { NestedRow } from './nested-row.tsx';
import { fieldOf, kindOf } from './nodes.ts';
import { EntryPicker, KeyInput, Scalar, TypeSelect } from './value.tsx';

/** The members of an array or an object can be what a default can be. */
const anyValue = catalog
  .flatMap(({ args }) => args)
  .find(({ name }) => name === 'default') as CatalogArgument;

const pair: ArgumentShape = {
  type: 'record',
  args: ['key', 'value'].map((name) => ({ ...anyValue, name, required: true })),
};

/** Values that hold others are edited as lists, which stand at these steps of their stored form. */
const CONTAINERS: Partial<Record<ValueType, { steps: string[]; shape: ListShape }>> = {
  array: { steps: [], shape: { type: 'list', item: anyValue } },
  set: { steps: ['values'], shape: { type: 'list', item: anyValue } },
  map: { steps: ['entries'], shape: { type: 'list', item: pair } },
  object: { steps: ['entries'], shape: { type: 'keyed', field: 'value', item: anyValue } },
};

interface ArgumentProps<TShape = ArgumentShape> {
  shape: TShape;
  value: unknown;
  path: Path;
  label: string;
}

function Items({ shape, value, path, label }: ArgumentProps<ListShape>): VNode {
  const editor = useEditor();
  const items = value as unknown[];
  const add = (): void => {
    editor.insert([...path, items.length], createItem(shape, items));
    editor.focus([...path, items.length]);
  };
  return (
    <List path={path} items={items} footer={<AddButton what="item" onClick={add} />}>
      {(item, at, index) => {
        const name = `${label} ${index + 1}`;
        const steps = shape.type === 'keyed' ? [shape.field] : [];
        return (
          <div class="line">
            {shape.type === 'keyed' && (
              <KeyInput
                path={[...at, 'key']}
                value={fieldOf(item, 'key')}
                label={`Key of ${name}`}
              />
            )}
            <Argument
              shape={shape.item}
              value={steps.reduce(fieldOf, item)}
              path={[...at, ...steps]}
              label={name}
            />
            <Tools path={at} count={items.length} name={name} />
          </div>
        );
      }}
    </List>
  );
}

/** The control for any shape that the catalog describes. */
function Argument(props: ArgumentProps): VNode {
  const { shape, value, path, label } = props;
  switch (shape.type) {
    case 'schema':
      return <NestedRow node={value as SchemaNode} path={path} name={label} />;
    case 'action':
      return (
        <>
          <ActionSelect node={value as AstNode} path={path} label={label} />
          <Arguments args={kindOf(value as AstNode).args} owner={value} path={path} />
        </>
      );
    case 'record':
      return <Arguments args={shape.args} owner={value} path={path} />;
    case 'value': {
      if (shape.operators) return <Expression {...props} operators={shape.operators} />;
      const scalar = { ...props, shape, value: value as StoredValue };
      const container = CONTAINERS[storedType(scalar.value)];
      if (!container) return <Scalar {...scalar} />;
      const { steps } = container;
      return (
        <>
          <TypeSelect {...scalar} />
          <Items
            shape={container.shape}
            value={steps.reduce(fieldOf, value)}
            path={[...path, ...steps]}
            label={label}
          />
        </>
      );
    }
    default:
      return <Items {...props} shape={shape} />;
  }
}

/** Nearly every kind takes a message, so its input is always there, and empty means none. */
function Message({ value, path }: { value: unknown; path: Path }): VNode {
  const editor = useEditor();
  return (
    <TextInput
      class="message"
      label="Message"
      placeholder="Default message"
      value={textOf(value ?? '')}
      onInput={(text) => editor.type(path, text ? toStoredValue(text) : undefined)}
    />
  );
}

interface ArgumentsProps {
  args: readonly CatalogArgument[];
  owner: unknown;
  path: Path;
  /** The owner's name is beside them, so a first value needs no name of its own. */
  isNamed?: boolean;
}

export function Arguments({ args, owner, path, isNamed }: ArgumentsProps): VNode {
  const editor = useEditor();
  const control = (arg: CatalogArgument, index: number): VNode | null => {
    const { name, required } = arg;
    const [value, at] = [fieldOf<StoredValue | undefined>(owner, name), [...path, name]];
    if (name === 'message' && !required && storedType(value ?? '') === 'string') {
      return <Message key={name} value={value} path={at} />;
    }
    if (fieldOf(owner, 'type') === 'dictionary' && name !== 'kind') {
      return name === 'key' ? (
        <EntryPicker key={name} use={owner as LooseNode} path={path} label="Entry" />
      ) : null;
    }
    if (name === 'path' && pickableFields(editor, path).length) {
      return <PathPicker key={name} value={value} path={at} isOptional={!required} />;
    }
    const set = (next: unknown): void => {
      editor.set(at, next);
      editor.focus(at);
    };
    return (
      <div key={name} class="argument" data-path={idOf(at)}>
        {value === undefined ? (
          <AddButton
            what={name}
            onClick={() => set(createArgument(arg, { parent: owner as AstNode }))}
          />
        ) : (
          <>
            {!(isNamed && required && index === 0) && <span class="label">{name}</span>}
            <Argument shape={arg} value={value} path={at} label={name} />
            {!required && (
              <IconButton icon="remove" label={`Remove ${name}`} onClick={() => set(undefined)} />
            )}
          </>
        )}
      </div>
    );
  };
  return <div class="arguments">{args.map(control)}</div>;
}
