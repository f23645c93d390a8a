/** The simple view. */
export const CARDS = `
.palette, .offers { display: grid; gap: 1px; }
.palette button, .offers button { display: flex; align-items: center; gap: 10px; padding: 4px 10px; border-color: transparent; text-align: start; }
.palette button:hover, .offers button:hover { background: var(--accent-soft); }
.palette svg { color: var(--accent); }
.menu-items { margin-top: 4px; padding: 6px; border: 1px solid var(--line); border-radius: var(--radius); background: var(--card); box-shadow: 0 4px 14px #00000014; }
.menu-items .palette { grid-template-columns: repeat(auto-fill, minmax(140px, 1fr)); }
.offers { grid-template-columns: repeat(auto-fill, minmax(min(215px, 100%), 1fr)); }

.heading { display: grid; grid-template-columns: minmax(0, 1fr); margin-bottom: 12px; }
.heading > * { border-color: transparent; background: none; text-overflow: ellipsis; }
.heading > :is(:hover, :focus) { border-color: var(--edge); background: var(--card); }
.heading .form-title { min-height: 38px; font-size: 20px; font-weight: 650; }
.form-description { color: var(--muted); }

.fields > ul > li { margin-bottom: 8px; }
.card { border: 1px solid var(--line); border-radius: var(--radius); background: var(--card); }
.card:not(.is-open, .has-fields, .form-rules) { content-visibility: auto; contain-intrinsic-height: auto 54px; }
.card:has(> .card-head:hover) { border-color: var(--edge); }
.card.card.is-open { border-color: var(--accent); box-shadow: 0 2px 12px #00000014; }
.card > .fields { margin: 0 10px 10px 22px; padding: 8px 8px 4px; border-radius: var(--radius); background: var(--page); }
.form-rules { margin-top: 16px; padding: 14px; }
.card[data-drop="above"] { box-shadow: 0 -5px 0 -2px var(--accent); }
.card[data-drop="below"] { box-shadow: 0 5px 0 -2px var(--accent); }
.fields-end { padding-bottom: 4px; }
.fields-end[data-drop] { box-shadow: 0 -3px var(--accent); }
.work > .fields > .fields-end > .menu > .add { width: 100%; min-height: 42px; border: 1px dashed var(--edge); border-radius: var(--radius); text-align: center; }

.card-head { display: flex; }
.grip { display: grid; flex: none; place-items: center; width: 22px; color: var(--edge); cursor: grab; }
.grip svg { stroke-width: 2; }
.card-head:hover .grip { color: var(--muted); }
.card-title { display: flex; flex: 1; align-items: center; gap: 10px; padding: 7px 12px 7px 2px; border: 0; text-align: start; outline-offset: -3px; }
.card-title, .card-title:hover { background: none; }
.badge { display: grid; flex: none; place-items: center; width: 30px; height: 30px; border-radius: calc(var(--radius) * 0.75); background: var(--accent-soft); color: var(--accent); }
.card-text { display: grid; flex: 1; }
.card-text > * { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.card-text small { font-size: 12.5px; }

.card-body { scroll-margin-top: 56px; display: grid; grid-template-columns: minmax(0, 1fr); gap: 14px; padding: 14px 16px 6px 24px; border-top: 1px solid var(--line); }
.settings { display: grid; grid-template-columns: minmax(0, 3fr) minmax(0, 2fr); gap: 10px 12px; }
.disclose + .settings { grid-template-columns: minmax(0, 1fr) minmax(0, 1fr); }
.wide { grid-column: 1 / -1; }
.section { display: grid; grid-template-columns: minmax(0, 1fr); gap: 4px; }
.section > .add, .section .menu > .add, .sentence > .add, .disclose { justify-self: start; margin-left: -9px; }
.section:has(.menu-items) { margin-bottom: 8px; }
.disclose { margin-block: -12px -6px; font-weight: 600; }
.disclose::before { content: ""; display: inline-block; width: 6px; height: 6px; margin: 0 9px 1px 0; border: solid; border-width: 1.5px 1.5px 0 0; rotate: 45deg; }
.disclose[aria-expanded="true"]::before { margin-bottom: 3px; rotate: 135deg; }
.card-foot { display: flex; align-items: center; margin: 0 -8px; padding-top: 6px; border-top: 1px solid var(--line); }

.options { display: grid; gap: 4px; }
.options li { display: flex; flex-wrap: wrap; }
.options input { flex: 1 1 0; margin-right: 4px; }
.options .problem, .sentence > .problem { flex-basis: 100%; order: 1; }

.rules { display: grid; grid-template-columns: minmax(0, 1fr); gap: 6px; }
.rules fieldset { display: grid; grid-template-columns: minmax(0, 1fr) auto; align-items: start; gap: 4px 0; padding: 6px 4px 8px 12px; border-radius: var(--radius); background: var(--well); }
.rules fieldset > :is(.setting, .problem) { grid-column: 1 / -1; margin-right: 6px; }
.rules .setting { grid-template-columns: auto minmax(0, 1fr); align-items: center; gap: 10px; }
.rules .setting > span { font-weight: 400; }
.rules .setting input { min-height: calc(var(--control) - 4px); border-color: var(--line); }
.sentence, .parameter { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 6px; min-width: 0; min-height: var(--control); overflow-wrap: anywhere; }
.sentence > .sentence { flex-basis: 100%; }
.sentence select { field-sizing: content; }
.sentence [type="number"], .parameter [type="number"] { width: 80px; }
.sentence [type="text"] { width: 140px; }
.sentence > .code { flex: 1 1 160px; }

@container (width < 440px) {
  .settings, .disclose + .settings { grid-template-columns: minmax(0, 1fr); }
  .card-body { padding-inline: 12px; }
  .card > .fields { margin: 0 6px 6px; padding: 6px 6px 2px; }
}

/* Fingers move a field with its buttons. */
@media (pointer: coarse) {
  .grip { width: 10px; }
  .grip svg { display: none; }
}
`;
