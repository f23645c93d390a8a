import type { ComponentChildren, VNode } from 'preact';
import type { LooseNode } from '../../types/nodes.ts';
import { IconButton, Menu, Problems } from '../controls.tsx';
import { CHECKS, checkOf, createCheck, takesMessage } from '../model/checks.ts';
import { dictionaryRulesFor, titleOf } from '../model/dictionary-rules.ts';
import { addRelation } from '../model/field-edits.ts';
import { actionsOf, type Field, scopeOf } from '../model/form.ts';
import { idOf, type Located, textOf, withAction } from '../model/nodes.ts';
import { comparisonsFor, createRelation, type Relation, readRelation } from '../model/relations.ts';
import { actionInWords, asSentence, isListed, ruleInWords } from '../model/wording.ts';
import { current } from '../state/actions.ts';
import { useEditor } from '../state/hooks.ts';
import { CheckWords, FactoryArguments } from './check-words.tsx';
import { RelationWords } from './relation-words.tsx';
import { MessageInput } from './value-input.tsx';

interface RuleProps {
  field: Field;
  rule: Located;
  words: string;
  /** The controls that stand in place of the words. */
  children: ComponentChildren;
}

function Rule({ field, rule: { node, path }, words, children }: RuleProps): VNode {
  const editor = useEditor();
  const remove = (): void => {
    editor.remove(path);
    editor.focus(field.path, '.rules + .menu .add');
  };
  const isForwarded = node.type === 'forward';
  const holder = isForwarded ? (node.action as LooseNode) : node;
  // A factory's arguments say themselves what is wrong with them.
  const problems = node.arguments ? [] : editor.problemsAt(path);
  return (
    <li data-path={idOf(path)}>
      <fieldset aria-label={words}>
        <div class="sentence">{children || words}</div>
        {!field.type.format?.types.includes(node.type) && (
          <IconButton icon="remove" label="Remove rule" onClick={remove} />
        )}
        {takesMessage(holder) && (
          <MessageInput
            label="Message"
            path={[...path, ...(isForwarded ? ['action'] : []), 'message']}
          />
        )}
        <Problems reasons={problems.map(({ reason }) => asSentence(reason))} />
      </fieldset>
    </li>
  );
}

/** A button for each rule that a field can still get. */
function Offers({ field }: { field: Field }): VNode {
  const editor = useEditor();
  const { dictionary } = editor;
  const focusOn = (rules: readonly Located[], node: unknown): void =>
    editor.focus((rules.find((rule) => rule.node === node) ?? rules.at(-1) ?? field).path);
  const addAction = (node: LooseNode) => (): void => {
    // What changes a text goes first, so that the checks see what is stored.
    const index = takesMessage(node) || node.kind ? undefined : 0;
    editor.set(field.path, withAction(field.node, node, index));
    focusOn(actionsOf(current(editor, field)), node);
  };
  const addRule = (relation: Relation) => (): void => {
    editor.replace(addRelation(editor.document, field, relation));
    focusOn(current(editor, field).relations, undefined);
  };

  const present = new Set(field.parts.actions.map(({ node }) => checkOf(node, field)));
  const checks = CHECKS.filter(
    (check) => check.on.includes(field.type.holds) && !present.has(check),
  ).map((check) => [check.words, createCheck(check, field)] as const);
  const entries = [...dictionaryRulesFor(field, dictionary)].map(
    ([key, node]) => [titleOf(key, dictionary), node] as const,
  );
  const isEntry = field.key !== undefined && editor.allows('rule');
  const [required, compare] = (['required', 'compare'] as const).map(
    (type) => isEntry && createRelation(field, scopeOf(field), type),
  );
  const comparison = Object.values(comparisonsFor(field))[0];
  const offers: [string, () => void][] = [...checks, ...entries]
    .filter(([, node]) => editor.allows(node.type))
    .map(([words, node]) => [words, addAction(node)]);
  if (compare) offers.unshift([`Must be ${comparison} another field`, addRule(compare)]);
  if (required) offers.unshift(['Required only when …', addRule(required)]);
  return (
    <div class="offers">
      {offers.map(([words, onClick]) => (
        <button key={words} type="button" onClick={onClick}>
          {words}
        </button>
      ))}
      {!offers.length && <p class="hint">There are no more rules for this field.</p>}
    </div>
  );
}

/** A field's own rules, and those that tie it to others. */
export function Rules({ field }: { field: Field }): VNode {
  const { dictionary } = useEditor();
  const own = actionsOf(field)
    .filter(({ node }) => isListed(node, field))
    .map((rule) => {
      const check = checkOf(rule.node, field);
      return (
        <Rule
          key={idOf(rule.path)}
          field={field}
          rule={rule}
          words={actionInWords(rule.node, field)}
        >
          {check ? (
            <CheckWords field={field} rule={rule} check={check} />
          ) : (
            rule.node.type === 'dictionary' && (
              <>
                {titleOf(textOf(rule.node.key), dictionary)}
                <FactoryArguments {...rule} />
              </>
            )
          )}
        </Rule>
      );
    });
  const relations = field.relations.map((rule) => {
    const relation = readRelation(rule, field);
    return (
      <Rule key={idOf(rule.path)} field={field} rule={rule} words={ruleInWords(rule)}>
        {relation && <RelationWords field={field} rule={rule} relation={relation} />}
      </Rule>
    );
  });
  return (
    <div class="section">
      <h2>{field.parent ? 'Rules' : 'Rules for the whole form'}</h2>
      <ul class="rules">{[...own, ...relations]}</ul>
      {field.parent && <Menu label="Add a rule">{() => <Offers field={field} />}</Menu>}
    </div>
  );
}
