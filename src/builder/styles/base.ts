/** The theme, and the controls that every view uses. */
export const BASE = `
:host { display: block; height: min(48rem, 100dvh); color-scheme: light dark; container-type: inline-size; }
:host([hidden]) { display: none; }

.builder {
  --card: var(--belikto-surface, light-dark(#ffffff, #1a1d24));
  --page: var(--belikto-background, light-dark(#f5f6f9, #111318));
  --ink: var(--belikto-text, light-dark(#1b2130, #e6e9f0));
  --accent: var(--belikto-accent, light-dark(#4347c9, #a5adff));
  --radius: var(--belikto-radius, 8px);
  --muted: color-mix(in srgb, var(--ink) 72%, var(--card));
  --line: color-mix(in srgb, var(--ink) 13%, var(--card));
  --edge: color-mix(in srgb, var(--ink) 30%, var(--card));
  --well: color-mix(in srgb, var(--ink) 4%, var(--card));
  --accent-soft: color-mix(in srgb, var(--accent) 10%, var(--card));
  --bad: light-dark(#b3261e, #ff9f97);
  --good: light-dark(#13703f, #7ddba3);
  --warn: light-dark(#8a4b00, #f2c078);
  --mono: ui-monospace, "SF Mono", Menlo, Consolas, "Liberation Mono", monospace;
  --control: 32px;
  color: var(--ink);
  font: 400 14px / 1.45 var(--belikto-font, -apple-system, "Segoe UI", Roboto, "Liberation Sans", sans-serif);
  letter-spacing: normal;
  text-align: start;
}

* { box-sizing: border-box; margin: 0; }
ul, fieldset { min-width: 0; padding: 0; border: 0; list-style: none; }
h2 { color: var(--muted); font-size: 11.5px; letter-spacing: 0.05em; text-transform: uppercase; }
b { font-weight: 600; }
small, .hint { color: var(--muted); font-size: 13px; }
svg { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.4; stroke-linecap: round; stroke-linejoin: round; }

button, input, select, textarea {
  min-width: 0; max-width: 100%; min-height: var(--control); padding: 0 9px;
  border: 1px solid var(--edge); border-radius: calc(var(--radius) * 0.75);
  background: var(--card); color: var(--ink); font: inherit;
}
pre, code, .code { font: 12.5px / 1.55 var(--mono); }
textarea { padding: 6px 9px; resize: vertical; }
::placeholder { color: var(--muted); opacity: 0.85; }
button, select { cursor: pointer; }
button { padding: 0 12px; }
button:hover { background: var(--well); }
select { padding: 0 5px; text-overflow: ellipsis; }
option, optgroup { background: var(--card); color: var(--ink); }
[type="checkbox"], [type="radio"] { flex: none; width: 16px; height: 16px; min-height: 0; accent-color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
[aria-invalid="true"] { border-color: var(--bad); outline-color: var(--bad); }
[aria-disabled="true"] { opacity: 0.35; cursor: default; }

button.primary { border-color: var(--accent); background: var(--accent); color: var(--card); font-weight: 600; outline-offset: 2px; }
.icon { display: grid; flex: none; place-items: center; width: var(--control); padding: 0; border-color: transparent; background: none; color: var(--muted); }
.remove:hover, .bin:hover { color: var(--bad); }
.tools { display: flex; margin-left: auto; }
.add, .more, .quiet, .disclose { padding: 0 8px; border-color: transparent; background: none; color: var(--muted); font-size: 13px; text-align: start; }
.add, .more { color: var(--accent); font-weight: 600; appearance: none; }
.add:hover, .more:hover { background: var(--accent-soft); }
button.add::before { content: "+" / ""; margin-right: 6px; font-size: 16px; font-weight: 400; line-height: 1; }

[role="switch"] { display: flex; flex: none; align-items: center; gap: 8px; padding: 0 8px; border-color: transparent; background: none; }
[role="switch"]::before {
  content: ""; width: 30px; height: 18px; border: 2px solid transparent; border-radius: 9px; box-sizing: border-box;
  background: radial-gradient(circle, var(--card) 6px, transparent 6.75px) left / 14px 14px no-repeat var(--muted);
  transition: background-position 0.12s; forced-color-adjust: none;
}
[role="switch"][aria-checked="true"]::before { background-color: var(--accent); background-position: right; }

.setting { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 4px; }
.setting > span:first-child { color: var(--muted); font-size: 12.5px; font-weight: 600; }
.setting > small { font-size: 12px; }
.section-head { display: flex; align-items: center; justify-content: space-between; gap: 10px; }
.problem { color: var(--bad); font-size: 13px; overflow-wrap: anywhere; }

.tag, .notice { --tone: var(--muted); background: color-mix(in srgb, var(--tone) 10%, var(--card)); color: var(--tone); }
.tag { flex: none; padding: 2px 9px; border: 0; border-radius: 99px; font-size: 12px; font-weight: 600; white-space: nowrap; }
.notice { --tone: var(--warn); display: grid; gap: 4px; padding: 10px 12px; border-radius: var(--radius); font-size: 13px; overflow-wrap: anywhere; }
.good { --tone: var(--good); }
.warn { --tone: var(--warn); }
.bad { --tone: var(--bad); }

.empty { display: grid; justify-items: center; gap: 6px; padding: 44px 24px; text-align: center; }
.empty b { font-size: 15px; }
.empty p { max-width: 38ch; color: var(--muted); }

dialog { width: min(520px, 100vw - 24px); max-width: none; margin: auto; padding: 20px; border: 1px solid var(--line); border-radius: calc(var(--radius) * 1.5); background: var(--card); color: inherit; overflow-wrap: anywhere; }
dialog::backdrop { background: #10121799; }
dialog form { display: grid; gap: 12px; }
dialog h2 { color: inherit; font-size: 17px; letter-spacing: 0; text-transform: none; }
dialog textarea { height: 40vh; }
dialog footer { display: flex; flex-wrap: wrap; justify-content: end; gap: 8px; margin-top: 4px; }
.listing { display: grid; gap: 6px; }
.listing li { padding: 8px 12px; border-radius: var(--radius); background: var(--well); }

/* Below 16px, a phone zooms in on an input that is touched. */
@media (pointer: coarse) {
  .builder { --control: 38px; }
  input, select, textarea { font-size: 16px; }
}
`;
