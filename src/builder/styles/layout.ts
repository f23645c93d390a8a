/** Three columns, then two without the palette, then one side at a time. */
export const LAYOUT = `
.builder { position: relative; display: flex; flex-direction: column; height: 100%; overflow: hidden; background: var(--page); outline: none; }
.toolbar { display: flex; flex-wrap: wrap; align-items: center; gap: 4px; padding: 7px 10px; border-bottom: 1px solid var(--line); background: var(--card); }
.verdict { display: flex; flex: 1; justify-content: end; margin-right: 6px; }
.verdict .tag { min-height: 26px; }
.sides { display: none; padding: 2px; border-radius: var(--radius); background: var(--page); }
.sides button { min-height: calc(var(--control) - 4px); border-color: transparent; background: none; color: var(--muted); font-weight: 600; }
.sides [aria-pressed="true"] { border-color: var(--line); background: var(--card); color: var(--ink); }

.body { display: flex; flex: 1; min-height: 0; }
.sidebar, .work, .pane { overflow: auto; }
.sidebar { flex: none; width: 184px; padding: 16px 8px; border-right: 1px solid var(--line); background: var(--card); }
.sidebar h2 { padding: 0 10px 8px; }
.work { flex: 6 1 0; padding: 16px max(18px, (100cqw - 1500px) / 4) 48px; contain: strict; scroll-padding: 24px; container-type: inline-size; }
.panes { display: flex; flex: 4.6 1 0; flex-direction: column; border-left: 1px solid var(--line); background: var(--card); contain: strict; }

.toast { position: absolute; inset: auto 12px 16px; display: flex; justify-content: center; pointer-events: none; }
.toast span { max-width: 60ch; padding: 9px 14px; border-radius: var(--radius); background: var(--ink); color: var(--card); overflow-wrap: anywhere; animation: leave 0s 8s forwards; }
@keyframes leave { to { visibility: hidden; } }

@container (width < 1040px) {
  .sidebar { display: none; }
}

@container (width < 720px) {
  .sides { display: flex; margin-right: auto; }
  .verdict { position: absolute; inset: auto 0 0; margin: 0; }
  .verdict .tag { flex: 1; height: 32px; border-radius: 0; }
  .toolbar:has(.tag) + .body { margin-bottom: 32px; }
  .toast { bottom: 44px; }
  .toolbar { padding: 6px; }
  .work { padding: 12px 10px 48px; }
  .panes { border: 0; }
  .builder:not(.shows-panes) .panes, .shows-panes .work { display: none; }
}
`;
