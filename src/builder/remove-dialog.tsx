import type { VNode } from 'preact';
import { counted } from '../codegen/words.ts';
import type { Path } from '../document/errors.ts';
import { follow } from '../edit/edit.ts';
import { Dialog } from './dialog.tsx';
import { dependentsOf } from './model/arrange.ts';
import { fieldAround, targetOf } from './model/form.ts';
import { idOf, type Located, textOf } from './model/nodes.ts';
import { ruleInWords } from './model/wording.ts';
import { remove } from './state/actions.ts';
import { useEditor } from './state/hooks.ts';

function Rules({ intro, rules }: { intro: string; rules: readonly Located[] }): VNode | null {
  const { form } = useEditor();
  if (!rules.length) return null;
  const line = (rule: Located): VNode => {
    const owner = form && fieldAround(form, rule.path);
    return (
      <li key={idOf(rule.path)}>
        {owner && <b>{(targetOf(owner, rule.node) ?? owner).label}: </b>}
        {owner ? ruleInWords({ ...rule, owner }) : textOf(rule.node.message) || rule.node.type}
      </li>
    );
  };
  return (
    <>
      <p>{intro}</p>
      <ul class="listing">{rules.map(line)}</ul>
    </>
  );
}

/** Shows what depends on a field before it goes. */
export function RemoveDialog({ entryPath }: { entryPath: Path }): VNode {
  const editor = useEditor();
  const { document, form } = editor;
  const { rules, callbacks } = dependentsOf(document, entryPath);
  const field = form && fieldAround(form, entryPath);
  const isShown = field && idOf(field.path) === idOf([...entryPath, 'schema']);
  const label = isShown ? field.label : textOf(follow(document, [...entryPath, 'key']));
  const submit = (): boolean => {
    remove(editor, entryPath, label);
    return true;
  };
  return (
    <Dialog
      title={`Remove “${label}”?`}
      action={rules.length ? `Remove it and ${counted(rules.length, 'rule')}` : 'Remove it'}
      onSubmit={submit}
      onClose={() => editor.show({ removing: undefined })}
    >
      <Rules intro="These rules use it, and go with it:" rules={rules} />
      <Rules intro="These are written in code, and may read it. They stay:" rules={callbacks} />
    </Dialog>
  );
}
