/** The preview and the other panes. */
export const PANES = `
[role="tablist"] { display: flex; flex: none; padding: 0 8px; overflow-x: auto; box-shadow: inset 0 -1px var(--line); }
[role="tab"] { flex: none; min-height: 42px; padding: 0 min(10px, 1.6cqw); border: 0; border-radius: 0; color: var(--muted); font-size: 13.5px; font-weight: 600; outline-offset: -4px; }
[role="tab"], [role="tab"]:hover { background: none; }
[role="tab"]:hover, [role="tab"][aria-selected="true"] { color: var(--ink); }
[role="tab"][aria-selected="true"] { box-shadow: inset 0 -2px var(--accent); }
.panes > .notice { border-radius: 0; }
.pane { position: relative; flex: 1; padding: 18px 20px; scroll-padding-bottom: 100px; outline-offset: -2px; }
.pane .notice { margin-bottom: 14px; }
.pane pre { white-space: pre-wrap; overflow-wrap: anywhere; }
.copy-text { position: sticky; top: 0; float: right; margin-left: 8px; }
.token-comment { color: var(--muted); }
.token-call, .token-key { color: var(--accent); }
.token-text { color: var(--good); }
.token-word, .token-value { color: var(--warn); }

.changes li { display: flex; align-items: center; gap: 12px; padding: 9px 2px; border-bottom: 1px solid var(--line); overflow-wrap: anywhere; }
.changes li > :first-child { display: grid; flex: 1; }

.sample { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
.sample output { flex: 1; }
.sample textarea { min-height: 180px; max-height: 50vh; field-sizing: content; }
.issue { margin-bottom: 10px; padding-left: 10px; border-left: 2px solid var(--bad); font-size: 13px; overflow-wrap: anywhere; }
.issue code { display: block; color: var(--bad); font-weight: 700; }

.preview { max-width: 560px; margin: auto; overflow-wrap: anywhere; }
.preview h2 { color: inherit; font-size: 20px; font-weight: 650; letter-spacing: 0; text-transform: none; }
.preview > .hint { margin-top: 2px; font-size: 14px; }
.preview > * + form { margin-top: 16px; }
.question { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px; margin-bottom: 14px; }
form > div.question { content-visibility: auto; contain-intrinsic-height: auto 60px; overflow-clip-margin: 2px; }
.question > label, .question > legend { padding: 0; font-weight: 600; }
.question > legend { margin-bottom: 4px; }
.question > :is(input, select) { min-height: 36px; }
.question > [type="file"] { padding: 5px; color: var(--muted); }
.as-group { gap: 0; padding: 10px 14px 0; border: 1px solid var(--line); border-radius: var(--radius); }
.as-group > legend { margin: 0 -5px; padding: 0 5px; }
.as-group > :is(.hint, .problem) { margin-bottom: 10px; }
.as-list > .add { justify-self: start; margin-left: -9px; }
.list-row { display: flex; align-items: end; gap: 4px; }
.list-row > .question { flex: 1; margin-bottom: 4px; }
.list-row > div.question > label { color: var(--muted); font-size: 13px; font-weight: 400; }
.list-row > .icon { margin-bottom: 6px; }
.question > .tick:not([for]) { font-weight: 400; }
.tick { display: flex; align-items: center; gap: 8px; min-height: 26px; }
.star { color: var(--bad); }
.question[data-open] { border-radius: 1px; box-shadow: -9px 0 var(--card), -12px 0 var(--accent); }
.actions { position: sticky; bottom: -18px; display: flex; flex-wrap: wrap; align-items: center; gap: 6px; margin: 18px -20px -18px; padding: 10px 20px; border-top: 1px solid var(--line); background: var(--card); }
.actions button { padding: 0 10px; }
.actions output { flex-basis: 100%; }
.actions output:empty { position: absolute; }
.actions .notice { margin: 0 0 2px; padding-block: 6px; }
.preview form > h2 { margin: 20px 0 6px; font-size: 14px; }
`;
