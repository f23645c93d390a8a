import type { VNode } from 'preact';
import { AddButton, IconButton, Picker } from '../controls.tsx';
import { type Field, fullLabel, type OwnedRule } from '../model/form.ts';
import { idOf } from '../model/nodes.ts';
import {
  type Comparison,
  type Condition,
  comparisonsFor,
  createCondition,
  partnersOf,
  type Relation,
  type Test,
  takesValue,
  testsFor,
  withRelation,
} from '../model/relations.ts';
import { useEditor } from '../state/hooks.ts';
import { ValueInput } from './value-input.tsx';

interface FieldPickerProps {
  label: string;
  value: Field;
  fields: readonly Field[];
  owner: Field;
  onChange(field: Field): void;
}

function FieldPicker({ fields, owner, ...rest }: FieldPickerProps): VNode {
  const options = fields.map((field) => [field, fullLabel(field, owner)] as const);
  return <Picker {...rest} name={rest.value.label} options={options} />;
}

interface ConditionProps extends Pick<FieldPickerProps, 'fields' | 'owner'> {
  condition: Condition;
  onChange(condition: Condition, isTyping?: boolean): void;
}

function ConditionWords({ condition, onChange, ...choices }: ConditionProps): VNode {
  const { field, test, value } = condition;
  const tests = Object.entries(testsFor(field)) as [Test, string][];
  const changeTest = (picked: Test): void =>
    onChange({ field, test: picked, value: value ?? createCondition(field).value });
  return (
    <>
      <FieldPicker
        {...choices}
        label="Field"
        value={field}
        onChange={(picked) => onChange(createCondition(picked))}
      />
      {tests.length > 1 ? (
        <Picker label="Test" value={test} options={tests} onChange={changeTest} />
      ) : (
        tests[0]?.[1]
      )}
      {takesValue(test) && (
        <ValueInput
          label="Value"
          field={field}
          value={value}
          onChange={(next) => onChange({ ...condition, value: next }, true)}
        />
      )}
    </>
  );
}

interface RelationProps {
  field: Field;
  rule: OwnedRule;
  relation: Relation;
}

/** A comparison or a condition, as a sentence whose parts are picked. */
export function RelationWords({ field, rule, relation }: RelationProps): VNode {
  const editor = useEditor();
  const { owner, path } = rule;
  const choices = { owner, fields: partnersOf(field, owner, relation.type) };
  const change = (next: Relation, isTyping?: boolean): void =>
    editor[isTyping ? 'type' : 'set'](path, withRelation(rule, field, next));

  if (relation.type === 'compare') {
    return (
      <>
        Must be
        <Picker
          label="Comparison"
          value={relation.test}
          options={Object.entries(comparisonsFor(field)) as [Comparison, string][]}
          onChange={(test) => change({ ...relation, test })}
        />
        <FieldPicker
          {...choices}
          label="Other field"
          value={relation.other}
          onChange={(other) => change({ ...relation, other })}
        />
      </>
    );
  }

  const { when, join } = relation;
  const arrange = (conditions: Condition[]): void => {
    change({ ...relation, when: conditions });
    editor.focus([...path, conditions.length - 1], '[aria-label=Field]');
  };
  const unused = choices.fields.find((one) => when.every((condition) => condition.field !== one));
  const another = unused ?? choices.fields[0];
  return (
    <>
      {when.map((condition, index) => (
        <div key={index} class="sentence" data-path={idOf([...path, index])}>
          {index ? (
            <Picker<typeof join>
              label="And, or"
              value={join}
              options={[
                ['and', 'and'],
                ['or', 'or'],
              ]}
              onChange={(picked) => change({ ...relation, join: picked })}
            />
          ) : (
            'Required when'
          )}
          <ConditionWords
            {...choices}
            condition={condition}
            onChange={(next, isTyping) =>
              change({ ...relation, when: when.with(index, next) }, isTyping)
            }
          />
          {when.length > 1 && (
            <IconButton
              icon="bin"
              label="Remove condition"
              onClick={() => arrange(when.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      {another && (
        <AddButton
          what="a condition"
          onClick={() => arrange([...when, createCondition(another)])}
        />
      )}
    </>
  );
}
