import type { ComponentChildren, VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';

const ICONS = {
  undo: 'M6 3 3 6l3 3M3 6h6.5a3.5 3.5 0 0 1 0 7H7',
  redo: 'm10 3 3 3-3 3m3-3H6.5a3.5 3.5 0 0 0 0 7H9',
  up: 'M8 13V3M4 7l4-4 4 4',
  down: 'M8 3v10M4 9l4 4 4-4',
  in: 'M3 3v4a2 2 0 0 0 2 2h8m-3-3 3 3-3 3',
  out: 'M13 3v4a2 2 0 0 1-2 2H3m3-3L3 9l3 3',
  remove: 'm4 4 8 8m0-8-8 8',
  open: 'm6 4 4 4-4 4',
  copy: 'M5.5 5.5h8v8h-8zM2.5 10.5v-8h8',
  bin: 'M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.5 9h7l.5-9',
};

export function Icon({ path }: { path: string }): VNode {
  return (
    <svg viewBox="0 0 16 16" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

interface IconButtonProps {
  icon: keyof typeof ICONS;
  label: string;
  /** Without it the button does nothing, but keeps the focus that a disabled one would drop. */
  onClick: (() => void) | undefined;
  expanded?: boolean;
}

export function IconButton({ icon, label, onClick, expanded }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class={`icon ${icon}`}
      title={label}
      aria-label={label}
      aria-disabled={!onClick}
      aria-expanded={expanded}
      onClick={onClick}
    >
      <Icon path={ICONS[icon]} />
    </button>
  );
}

export function AddButton(props: { what: string; onClick(): void }): VNode {
  return (
    <button type="button" class="add" onClick={props.onClick}>
      Add {props.what}
    </button>
  );
}

/** A `ref` that scrolls its element into view when it appears. */
export function reveal(element: Element | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

/** A button that shows some others. A click on one of those, or Escape, hides them again. */
export function Menu(props: { label: string; children(): ComponentChildren }): VNode {
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !isOpen) return;
    event.preventDefault();
    setOpen(false);
    button.current?.focus();
  };
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys are those of the buttons inside
    <div class="menu" onKeyDown={onKeyDown}>
      <button
        type="button"
        class="add"
        ref={button}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {props.label}
      </button>
      {isOpen && (
        // biome-ignore lint/a11y/noStaticElementInteractions lint/a11y/useKeyWithClickEvents: so are the clicks
        <div
          class="menu-items"
          ref={reveal}
          onClick={({ target }) => setOpen(!(target as Element).closest('button'))}
        >
          {props.children()}
        </div>
      )}
    </div>
  );
}

interface SwitchProps {
  label: string;
  checked: boolean;
  part?: string;
  onChange(checked: boolean): void;
}

export function Switch({ label, checked, part, onChange }: SwitchProps): VNode {
  return (
    <button
      type="button"
      role="switch"
      part={part}
      aria-checked={checked}
      onClick={() => onChange(!checked)}
    >
      {label}
    </button>
  );
}

interface SelectProps {
  label: string;
  value: string;
  class?: string;
  onChange(value: string): void;
  children: ComponentChildren;
}

/** A closed `select` commits every option that a key passes over. An open one waits for Enter. */
function openOnKey(event: KeyboardEvent): void {
  const picks = /^(?:\S|Arrow.*|Page.*|Home|End)$/.test(event.key);
  const isShortcut = event.ctrlKey || event.metaKey || event.altKey;
  if (!picks || isShortcut || event.target !== event.currentTarget) return;
  try {
    (event.target as HTMLSelectElement).showPicker();
    event.preventDefault();
  } catch {
    // Safari and frames of another origin cannot, and the key does what it always does.
  }
}

export function Select({ label, onChange, ...rest }: SelectProps): VNode {
  return (
    <select
      {...rest}
      aria-label={label}
      onKeyDown={openOnKey}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

interface PickProps<TValue> extends Pick<SelectProps, 'label' | 'class'> {
  value: TValue;
  /** What to call the present value if it is not on offer. It is listed all the same. */
  name?: string;
  options: readonly (readonly [value: TValue, name: string])[];
  onChange(value: TValue): void;
}

/** A choice among values of any type. */
export function Picker<TValue>({
  value,
  name,
  options,
  onChange,
  ...rest
}: PickProps<TValue>): VNode {
  const isOffered = options.some(([one]) => one === value);
  const listed = isOffered ? options : [...options, [value, name ?? `${value}`] as const];
  return (
    <Select
      {...rest}
      value={`${listed.findIndex(([one]) => one === value)}`}
      onChange={(index) => onChange(listed[Number(index)]?.[0] as TValue)}
    >
      {listed.map(([, text], index) => (
        <option key={index} value={index}>
          {text}
        </option>
      ))}
    </Select>
  );
}

/** A choice among names. */
export function Choice({
  names,
  ...rest
}: Omit<SelectProps, 'children'> & { names: readonly string[] }): VNode {
  return <Picker {...rest} options={names.map((name) => [name, name])} />;
}

/** A control under its visible label. */
export function Setting(props: {
  label: string;
  hint?: string;
  children: ComponentChildren;
}): VNode {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is the child
    <label class="setting">
      <span>{props.label}</span>
      {props.children}
      {props.hint && <small>{props.hint}</small>}
    </label>
  );
}

export function Problems({
  id,
  reasons,
}: {
  id?: string;
  reasons: readonly string[];
}): VNode | null {
  if (!reasons.length) return null;
  return (
    <p id={id} class="problem" role="alert">
      {reasons.join(' ')}
    </p>
  );
}

/** What stands where there is nothing to show yet. */
export function Empty(props: { title: string; text: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <b>{props.title}</b>
      <p>{props.text}</p>
      {props.children}
    </div>
  );
}
