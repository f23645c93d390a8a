import { type ComponentChildren, type Context, createContext, type VNode } from 'preact';
import { useContext } from 'preact/hooks';
import type { Path } from '../../document/errors.ts';
import type { SchemaNode } from '../../types/nodes.ts';

export interface RowProps {
  node: SchemaNode;
  path: Path;
  /** What labels call the row. */
  name: string;
  /** What stands first, such as the input for a field's name. */
  lead?: ComponentChildren;
  tools?: ComponentChildren;
  /** The row is an object's field, so it can be optional. */
  isField?: boolean;
}

type RowComponent = (props: RowProps) => VNode | null;

/** Rows hold rows. The tree hands their component down, so that imports make no circle. */
export const RowContext: Context<RowComponent> = createContext<RowComponent>(() => null);

export function NestedRow(props: RowProps): VNode {
  const Row = useContext(RowContext);
  return <Row {...props} />;
}
