import type { VNode } from 'preact';
import { toWords } from '../../codegen/words.ts';
import { kindOf } from '../../types/table.ts';
import { Icon, Menu } from '../controls.tsx';
import { indexOf } from '../model/arrange.ts';
import { type Field, fieldAround } from '../model/form.ts';
import { idOf, objectOf, textOf } from '../model/nodes.ts';
import { isRequired } from '../model/required.ts';
import { optionsOf } from '../model/values.ts';
import { actionInWords, isListed, ruleInWords } from '../model/wording.ts';
import { add, current, move } from '../state/actions.ts';
import type { Editor } from '../state/editor.ts';
import { Memo, useEditor, useKeys } from '../state/hooks.ts';
import { dragSource, dropTarget } from './drag.ts';
import { Palette } from './palette.tsx';
import { Settings } from './settings.tsx';

const GRIP = 'M6 4h.01M10 4h.01M6 8h.01M10 8h.01M6 12h.01M10 12h.01';

/** What a closed card says under its label. */
function summaryOf(field: Field, { dictionary }: Editor): string {
  const own = field.parts.actions
    .map(({ node }) => node)
    .filter((node) => isListed(node, field) && !field.type.format?.types.includes(node.type));
  const base = field.parts.base.node;
  return [
    field.type.name,
    field.type.holds === 'other' && (textOf(base.name) || toWords(kindOf(base).builder)),
    field.type.holds.startsWith('choice') &&
      optionsOf(field)
        .map(({ label }) => label)
        .join(', '),
    ...own.map((node) => actionInWords(node, field, dictionary)),
    ...field.relations.map(ruleInWords),
  ]
    .filter(Boolean)
    .join(' · ');
}

function moveOnKey(editor: Editor, shown: Field, event: KeyboardEvent): void {
  const step = event.altKey && { ArrowUp: -1, ArrowDown: 2 }[event.key];
  if (!step || shown.key === undefined) return;
  event.preventDefault();
  const field = current(editor, shown);
  const [group, index] = [field.parent as Field, indexOf(field) + step];
  if (index >= 0 && index <= group.children.length)
    move(editor, field, group, index, '.card-title');
}

interface CardProps {
  field: Field;
  isOpen: boolean;
  hasProblem: boolean;
}

function Card({ field, isOpen, hasProblem }: CardProps): VNode {
  const editor = useEditor();
  const { key, path, type, parent } = field;
  const isEntry = key !== undefined;
  return (
    <li
      class={`card${isOpen ? ' is-open' : ''}${field.children.length || type.holds === 'group' ? ' has-fields' : ''}`}
      data-path={idOf(path)}
      {...(isEntry && dropTarget(editor, parent as Field, indexOf(field)))}
    >
      <div class="card-head" {...(isEntry && dragSource(editor, field))}>
        <span class="grip">{isEntry && <Icon path={GRIP} />}</span>
        <button
          type="button"
          class="card-title"
          aria-expanded={isOpen}
          aria-keyshortcuts={isEntry ? 'Alt+ArrowUp Alt+ArrowDown' : undefined}
          onClick={() => editor.select(isOpen ? undefined : path)}
          onKeyDown={(event) => moveOnKey(editor, field, event)}
        >
          <span class="badge">
            <Icon path={type.icon} />
          </span>
          <span class="card-text">
            <b>{field.label}</b> <small>{summaryOf(field, editor)}</small>
          </span>
          {hasProblem && <span class="tag bad">Has a mistake</span>}
          {isEntry && type.holds !== 'group' && isRequired(field) && (
            <span class="tag">Required</span>
          )}
        </button>
      </div>
      {isOpen && <Settings field={field} />}
      {(type.holds === 'group' || type.holds === 'list') && <FieldList group={field} />}
    </li>
  );
}

/** The cards of a group's fields, or the one card of a list's item. */
export function FieldList({ group }: { group: Field }): VNode {
  const editor = useEditor();
  const { children, parts } = group;
  const keys = useKeys((objectOf(parts)?.node.entries as unknown[] | undefined) ?? [0]);
  const { selected } = editor.history.present;
  const troubled = new Set(editor.problems.map(({ path }) => fieldAround(group, path)));

  const card = (field: Field, index: number): VNode => {
    const id = idOf(field.path);
    const isOpen = id === selected;
    const hasProblem =
      troubled.has(field) ||
      field.relations.some((rule) => editor.problemsAt(rule.path).length > 0);
    // A plain closed card shows nothing but its own node.
    const dependsOnOthers = isOpen || field.type.holds === 'group' || field.children.length > 0;
    const words = field.relations.map(ruleInWords).join();
    return (
      <Memo
        key={keys[index]}
        same={[dependsOnOthers ? {} : field.node, id, field.key, words, hasProblem]}
      >
        <Card field={field} isOpen={isOpen} hasProblem={hasProblem} />
      </Memo>
    );
  };
  return (
    <div class="fields">
      {children.length > 0 && <ul>{children.map(card)}</ul>}
      {group.type.holds === 'group' && (
        <div class="fields-end" {...dropTarget(editor, group)}>
          <Menu label={group.parent ? `Add a field to “${group.label}”` : 'Add a field'}>
            {() => <Palette onPick={(type) => add(editor, type, group, children.length)} />}
          </Menu>
        </div>
      )}
    </div>
  );
}
