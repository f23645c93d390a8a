import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { isFieldRequired, listItemAt } from '../../introspect/fields/index.ts';
import type {
  ChoiceField,
  FormField,
  ListField,
  VariantField,
} from '../../introspect/fields/types.ts';
import { AddButton, IconButton } from '../controls.tsx';
import { Memo } from '../state/hooks.ts';
import { type Answers, startOf } from './answers.ts';

interface Shared {
  answers: Answers;
  /** Called when controls have come or gone. */
  onRows(): void;
}

type Props<TField = FormField> = Shared & { field: TField };

/** Calls `onRows` after a render in which something has changed, but not after the first. */
function useRows(onRows: () => void, state: unknown): void {
  const first = useRef(state);
  useLayoutEffect(() => {
    if (state !== first.current) onRows();
    first.current = undefined;
  }, [state]);
}

function Rows({ field, ...shared }: Props<ListField>): VNode {
  const count = startOf(field, shared.answers.start)?.length ?? Math.min(field.minItems || 1, 10);
  const [rows, setRows] = useState(() => Array.from({ length: count }, (_, index) => index));
  useRows(shared.onRows, rows);
  return (
    <>
      {rows.map((row, index) => (
        <div key={row} class="list-row">
          <PreviewField {...shared} field={listItemAt(field, index)} />
          <IconButton
            icon="remove"
            label={`Remove row ${index + 1}`}
            onClick={() => setRows(rows.toSpliced(index, 1))}
          />
        </div>
      ))}
      {rows.length < (field.maxItems ?? Infinity) && (
        <AddButton what="a row" onClick={() => setRows([...rows, Math.max(-1, ...rows) + 1])} />
      )}
    </>
  );
}

function Options({ field, answers }: Props<ChoiceField | VariantField>): VNode {
  const start = startOf(field, answers.start);
  const isChosen = ({ value, selected }: ChoiceField['options'][number]): boolean =>
    start ? start.includes(value) : !!selected;
  if (field.control === 'radio' || field.control === 'checkboxes') {
    return (
      <>
        {field.options.map((option) => (
          <label key={option.value} class="tick">
            <input
              {...(field.attributes as object)}
              name={field.name}
              value={option.value}
              defaultChecked={isChosen(option)}
            />
            {option.label}
          </label>
        ))}
      </>
    );
  }
  return (
    <>
      {!field.attributes.multiple && <option value="">Choose…</option>}
      {field.options.map((option) => (
        <option key={option.value} value={option.value} {...{ defaultSelected: isChosen(option) }}>
          {option.label}
        </option>
      ))}
    </>
  );
}

function Control({ common, ...props }: Props & { common: object }): VNode | null {
  const { field, answers } = props;
  if (!('attributes' in field)) return null;
  const start = startOf(field, answers.start);
  const all = { ...(field.attributes as object), ...common, name: field.name };
  if ('options' in field) {
    return (
      <select {...all}>
        <Options {...props} field={field} />
      </select>
    );
  }
  if (field.control === 'checkbox') {
    return <input {...all} defaultChecked={start ? start[0] === 'true' : !!field.default} />;
  }
  if (field.control === 'file') {
    const fill = (input: HTMLInputElement | null): void => {
      if (!input || !start || input.dataset.filled) return;
      const transfer = new DataTransfer();
      for (const file of start) if (file instanceof File) transfer.items.add(file);
      input.files = transfer.files;
      input.dataset.filled = 'yes';
    };
    return <input {...all} ref={fill} />;
  }
  const text = `${start?.[0] ?? field.default ?? ''}`;
  if (field.control === 'textarea') return <textarea {...all} rows={3} defaultValue={text} />;
  // What is typed here is no one's address or password, and should not be saved as that.
  return (
    <input
      {...all}
      autocomplete={field.control === 'password' ? 'one-time-code' : 'off'}
      defaultValue={text}
    />
  );
}

function Variant({
  field,
  children,
  ...shared
}: Props<VariantField> & { children: ComponentChildren }): VNode {
  const first = startOf(field, shared.answers.start)?.[0];
  const [chosen, setChosen] = useState(first ?? field.options.find((one) => one.selected)?.value);
  useRows(shared.onRows, chosen);
  const fields = field.options.find(({ value }) => value === chosen)?.fields ?? [];
  return (
    <>
      <div onChangeCapture={({ target }) => setChosen((target as HTMLSelectElement).value)}>
        {children}
      </div>
      <PreviewFields key={chosen} {...shared} fields={fields} />
    </>
  );
}

function PreviewField(props: Props): VNode | null {
  const { field, ...shared } = props;
  const id = useId();
  const message = shared.answers.messages.get(field.name);
  const isRequired = isFieldRequired(field, shared.answers.output);
  const title = (
    <>
      {field.label}
      {isRequired && field.control !== 'group' && (
        <span class="star" aria-hidden="true">
          {' '}
          *
        </span>
      )}
    </>
  );
  const help = field.help && (
    <p id={`${id}-help`} class="hint">
      {field.help}
    </p>
  );
  const problem = message && (
    <p id={`${id}-problem`} class="problem">
      {message}
    </p>
  );
  const describedBy = [help && `${id}-help`, problem && `${id}-problem`].filter(Boolean).join(' ');
  const common = {
    id,
    'aria-describedby': describedBy || undefined,
    'aria-invalid': !!message,
    required: isRequired,
  };
  const control = <Control {...props} common={common} />;

  const inGroup = (content: ComponentChildren): VNode => (
    <fieldset
      class={`question as-${field.control}`}
      data-name={field.name}
      aria-describedby={describedBy || undefined}
    >
      <legend>{title}</legend>
      {help}
      {content}
      {problem}
    </fieldset>
  );
  switch (field.control) {
    case 'hidden':
      return control;
    case 'group':
      return inGroup(<PreviewFields {...shared} fields={field.fields} />);
    case 'list':
      return inGroup(<Rows {...props} field={field} />);
    case 'radio':
    case 'checkboxes':
      return inGroup(<Options {...props} field={field} />);
    case 'none':
      return inGroup(<p class="notice">A form cannot ask for this. {field.reason}</p>);
  }
  const question = (
    <div class="question" data-name={field.name}>
      <label for={id} class={field.control === 'checkbox' ? 'tick' : undefined}>
        {field.control === 'checkbox' && control}
        <span>{title}</span>
      </label>
      {help}
      {field.control !== 'checkbox' && control}
      {problem}
    </div>
  );
  return field.control === 'variant' ? (
    <Variant {...props} field={field}>
      {question}
    </Variant>
  ) : (
    question
  );
}

export function PreviewFields({
  fields,
  ...shared
}: Shared & { fields: readonly FormField[] }): VNode {
  const { messages, output } = shared.answers;
  const item = (field: FormField): VNode => {
    const holdsFields = ['group', 'list', 'variant'].includes(field.control);
    const state = holdsFields
      ? [shared.answers]
      : [messages.get(field.name), isFieldRequired(field, output)];
    return (
      <Memo key={`${field.control} ${field.name}`} same={state} equal={field}>
        <PreviewField {...shared} field={field} />
      </Memo>
    );
  };
  return <>{fields.map(item)}</>;
}
