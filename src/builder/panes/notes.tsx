import type { VNode } from 'preact';

/** What the reader must not miss, above what it is about. */
export function Notes({
  title,
  lines,
}: {
  title?: string;
  lines: readonly string[];
}): VNode | null {
  if (!lines.length) return null;
  return (
    <div class="notice">
      {title && <b>{title}</b>}
      {[...new Set(lines)].map((line) => (
        <p key={line}>{line}</p>
      ))}
    </div>
  );
}

export function SlowPatterns({ patterns }: { patterns: readonly string[] }): VNode {
  const title = 'These patterns are not tried here, as some texts could make them very slow:';
  return <Notes title={title} lines={patterns} />;
}
