import type { VNode } from 'preact';
import type { Definition } from '../../document/envelope.ts';
import type { BeliktoError } from '../../document/errors.ts';
import { createNode } from '../../edit/create-node.ts';
import { renameDefinition } from '../../edit/rename-definition.ts';
import { AddButton } from '../controls.tsx';
import { NameInput } from '../inputs.tsx';
import { asSentence } from '../model/wording.ts';
import { DRAFT } from '../state/editor.ts';
import { useEditor } from '../state/hooks.ts';
import { List, Tools } from './list.tsx';
import { RowContext } from './nested-row.tsx';
import { Row } from './row.tsx';

function DefinitionName({ name }: { name: string }): VNode {
  const editor = useEditor();
  const rename = (text: string): string | undefined => {
    try {
      editor.replace(renameDefinition(editor.document, name, text, DRAFT));
      return undefined;
    } catch (error) {
      return asSentence((error as BeliktoError).reason);
    }
  };
  return <NameInput class="name" label="Definition name" value={name} onCommit={rename} />;
}

function Definitions({ definitions }: { definitions: readonly Definition[] }): VNode {
  const editor = useEditor();
  const add = (): void => {
    let number = 1;
    while (definitions.some(({ name }) => name === `Definition${number}`)) number++;
    const at = ['definitions', definitions.length];
    editor.insert(at, { name: `Definition${number}`, schema: createNode('object') });
    editor.focus(at);
  };
  return (
    <List
      path={['definitions']}
      items={definitions}
      footer={<AddButton what="definition" onClick={add} />}
    >
      {({ name, schema }, at) => (
        <Row
          node={schema}
          path={[...at, 'schema']}
          name={name}
          lead={<DefinitionName name={name} />}
          tools={<Tools path={at} count={definitions.length} name={name} />}
        />
      )}
    </List>
  );
}

/** Every node of the document, with a control for each argument that the catalog describes. */
export function Tree(): VNode {
  const editor = useEditor();
  const { node, definitions = [] } = editor.document;
  return (
    <RowContext.Provider value={Row}>
      <div class="work tree">
        {node ? (
          <Row node={node} path={['node']} name="the schema" />
        ) : (
          <AddButton
            what="root schema"
            onClick={() => editor.set(['node'], createNode('object'))}
          />
        )}
        <div class="definitions">
          <h2>Definitions</h2>
          {!definitions.length && <p>A named schema can be picked as the kind of any field.</p>}
          <Definitions definitions={definitions} />
        </div>
      </div>
    </RowContext.Provider>
  );
}
