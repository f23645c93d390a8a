import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { encodeText } from '../../document/values.ts';
import { IconButton, Picker, Problems, reveal, Setting, Switch } from '../controls.tsx';
import { NameInput, TextInput } from '../inputs.tsx';
import { indexOf, keyFor } from '../model/arrange.ts';
import { setLabel, setRequired, withType } from '../model/field-edits.ts';
import { allFields, type Field, fieldAround, fullLabel, publishedAs } from '../model/form.ts';
import { hintOf, idOf, noteOf, setIn, textOf, withHint, withNote } from '../model/nodes.ts';
import { isRequired, requiredMessagePath } from '../model/required.ts';
import { asSentence } from '../model/wording.ts';
import { askToRemove, current, duplicate, move, rename } from '../state/actions.ts';
import { useEditor } from '../state/hooks.ts';
import { Options } from './options.tsx';
import { allowedTypes } from './palette.tsx';
import { Rules } from './rules.tsx';
import { MessageInput, ValueInput } from './value-input.tsx';

interface FieldProps {
  field: Field;
}

/** Until it is published or given a name of its own, a field is named after its label. */
function LabelInput({ field }: FieldProps): VNode {
  const editor = useEditor();
  const { key, parent, path } = field;
  const [before, setBefore] = useState<string>();
  const typingIn = `${idOf(path)}label`;
  const type = (text: string): string => {
    setBefore(before ?? field.label);
    editor.replace(setLabel(editor.document, field, text), { typingIn });
    return current(editor, field).label;
  };
  const followLabel = (): void => {
    setBefore(undefined);
    if (key === undefined || !parent || publishedAs(editor.baseline, field)) return;
    const stemOf = (name: string): string => name.replace(/\d+$/, '');
    const next = keyFor(field.label, parent, field);
    const hasFollowed = stemOf(key) === stemOf(keyFor(before ?? field.label, parent, field));
    if (hasFollowed && next !== key) rename(editor, path.slice(0, -1), next, typingIn);
  };
  return (
    <Setting label="Label">
      <TextInput
        label="Label"
        value={field.label}
        placeholder={field.label}
        onInput={type}
        onLeave={followLabel}
      />
    </Setting>
  );
}

function KeyInput({ field }: FieldProps): VNode {
  const editor = useEditor();
  const commit = (key: string): string | undefined => {
    if (!key.trim()) return 'A field needs a name.';
    if (key in Object.prototype) return 'This name is reserved. Pick another.';
    return rename(editor, field.path.slice(0, -1), key);
  };
  return (
    <Setting label="Name in the data" hint="Answers are stored under it.">
      <NameInput
        class="code"
        label="Name in the data"
        value={field.key as string}
        onCommit={commit}
      />
    </Setting>
  );
}

function GroupPicker({ field }: FieldProps): VNode | null {
  const editor = useEditor();
  const inside = new Set(allFields(field));
  const groups = allFields(editor.form as Field).filter(
    (one) => one.type.holds === 'group' && !inside.has(one),
  );
  if (groups.length < 2) return null;
  return (
    <Setting label="Part of">
      <Picker
        label="Part of"
        value={field.parent as Field}
        options={groups.map((group) => [
          group,
          group.parent ? fullLabel(group) : 'The form itself',
        ])}
        onChange={(group) => move(editor, field, group, group.children.length, '.card-title')}
      />
    </Setting>
  );
}

const TAKE_A_DEFAULT = ['text', 'number', 'date', 'time', 'choice', 'boolean'];

function MoreSettings({ field }: FieldProps): VNode {
  const editor = useEditor();
  const { node, path, parts, type, key } = field;
  const [wrapper] = parts.wrappers;
  const messagePath = key !== undefined && isRequired(field) && requiredMessagePath(field);
  const setPlaceholder = (text: string): void =>
    editor.type(path, withHint(node, 'placeholder', text ? encodeText(text) : undefined), 'hint');
  return (
    <div class="settings">
      {key !== undefined && <KeyInput field={field} />}
      {(type.holds === 'text' || type.holds === 'number') && (
        <Setting label="Placeholder" hint="An example, shown while the field is empty.">
          <TextInput
            label="Placeholder"
            value={textOf(hintOf(parts, 'placeholder'))}
            onInput={setPlaceholder}
          />
        </Setting>
      )}
      {messagePath && (
        <MessageInput label="Message when left blank" path={[...path, ...messagePath]} />
      )}
      {wrapper && TAKE_A_DEFAULT.includes(type.holds) && (
        <Setting label="Default answer">
          <ValueInput
            isOptional
            label="Default answer"
            field={field}
            value={wrapper.node.default}
            onChange={(value) => editor.type(path, setIn(node, ['default'], value), 'default')}
          />
        </Setting>
      )}
      {key !== undefined && <GroupPicker field={field} />}
    </div>
  );
}

function Footer({ field }: FieldProps): VNode {
  const editor = useEditor();
  const [group, index] = [field.parent as Field, indexOf(field)];
  const mover = (icon: string, to: number): (() => void) | undefined =>
    to < 0 || to > group.children.length
      ? undefined
      : () => move(editor, field, group, to, `.card-foot .${icon}`);
  const canBeRequired = field.type.holds !== 'boolean' || editor.allows('value');
  const { label } = field;
  return (
    <div class="card-foot">
      {canBeRequired && (
        <Switch
          label={field.type.holds === 'boolean' ? 'Must be checked' : 'Required'}
          checked={isRequired(field)}
          onChange={(required) =>
            editor.replace(setRequired(editor.document, current(editor, field), required))
          }
        />
      )}
      <span class="tools">
        <IconButton icon="up" label="Move up" onClick={mover('up', index - 1)} />
        <IconButton icon="down" label="Move down" onClick={mover('down', index + 2)} />
        <IconButton icon="copy" label="Duplicate" onClick={() => duplicate(editor, field)} />
        <IconButton
          icon="bin"
          label="Remove field"
          onClick={() => askToRemove(editor, field.path.slice(0, -1), label)}
        />
      </span>
    </div>
  );
}

/** All that can be set on the open field. */
export function Settings({ field }: FieldProps): VNode {
  const editor = useEditor();
  const [showsMore, setShowsMore] = useState(false);
  const { node, path, parts, type, key } = field;
  const problems = editor
    .problemsAt(path.slice(0, key === undefined ? undefined : -1))
    .filter(
      (one) => fieldAround(field, one.path) === field && !one.path.includes('pipe', path.length),
    );
  // Another type would leave the rules that read the fields inside without them.
  const isFixed = allFields(field).some((one) => one !== field && one.key !== undefined);
  const types = isFixed ? [] : allowedTypes(editor);
  return (
    <div class="card-body" ref={reveal}>
      <div class="settings">
        <LabelInput field={field} />
        <Setting label="Type">
          <Picker
            label="Type"
            value={type}
            name={type.name}
            options={types.map((one) => [one, one.name])}
            onChange={(picked) => editor.set(path, withType(field, picked))}
          />
        </Setting>
        <div class="wide">
          <Setting label="Help text">
            <TextInput
              label="Help text"
              value={noteOf(parts, 'description')}
              onInput={(text) => editor.type(path, withNote(node, 'description', text), 'help')}
            />
          </Setting>
        </div>
      </div>
      <Problems reasons={problems.map(({ reason }) => asSentence(reason))} />
      {type.holds === 'other' && (
        <p class="hint">
          A developer made this field. It is kept as it is, and the advanced view shows all of it.
        </p>
      )}
      {type.holds === 'list' && (
        <p class="hint">
          People add rows of the item below. For several fields in a row, make its type Group.
        </p>
      )}
      {type.holds.startsWith('choice') && <Options field={field} />}
      <Rules field={field} />
      <button
        type="button"
        class="disclose"
        aria-expanded={showsMore}
        onClick={() => setShowsMore(!showsMore)}
      >
        More settings
      </button>
      {showsMore && <MoreSettings field={field} />}
      {key !== undefined && <Footer field={field} />}
    </div>
  );
}
