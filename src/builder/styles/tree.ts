/** The advanced view. */
export const TREE = `
.tree.tree { --control: 28px; padding: 10px 10px 32px; background: var(--card); }
.tree :is(select, textarea) { field-sizing: content; }
.operands { flex-basis: 100%; order: 2; margin-left: 8px; padding-left: 8px; border-left: 1px solid var(--edge); }
.line, .kinds, .arguments, .argument { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 6px; min-width: 0; }
.line { padding: 3px 0; }
:is(.line, .argument) > .problem { flex-basis: 100%; order: 1; }

.row {
  width: 100%;
  & > .problem, & > .head > .problem { padding-left: calc(var(--control) + 6px); }
}

.head {
  border-radius: 6px;
  & > .name { min-width: 140px; max-width: 40%; field-sizing: content; font-weight: 600; }
  & > .kinds { flex: 1 1 0; }
}

.open[aria-expanded="true"] svg { rotate: 90deg; }
.kind { border-color: transparent; background: var(--accent-soft); color: var(--accent); font: 12.5px var(--mono); }

.flag {
  display: flex; align-items: center; gap: 4px; margin-left: 4px; color: var(--muted); font-size: 12.5px; cursor: pointer;
  & input { accent-color: var(--accent); }
}

.label { color: var(--muted); font-size: 13px; }

.chips {
  display: flex; flex-wrap: wrap; gap: 4px; max-width: calc(100% - var(--control) - 6px); min-height: 0; margin: 0 0 5px calc(var(--control) + 6px); padding: 0; border: 0;
  &, &:hover { background: none; }
  & span { max-width: min(100%, 46ch); overflow: hidden; padding: 1px 7px; border-radius: 5px; background: var(--page); color: var(--muted); font: 11.5px / 1.6 var(--mono); text-overflow: ellipsis; }
  & b { color: var(--ink); font-weight: 400; }
}

.branch { margin-left: calc(var(--control) / 2); padding-left: 4px; border-left: 1px solid var(--line); }
.branch > .list > li { content-visibility: auto; contain-intrinsic-height: auto 56px; }
.details { margin: 2px 0 8px calc(var(--control) + 6px); border: 1px solid var(--line); border-radius: 8px; background: var(--well); }

.layer {
  padding: 5px 4px 3px 10px;
  & + & { border-top: 1px solid var(--line); }
  & > .list > .line { margin-left: -9px; padding: 0; }
}

.rule {
  align-items: start;
  & > code { min-width: 76px; max-width: 100%; line-height: var(--control); overflow-wrap: anywhere; }
  & > .schema { color: var(--accent); font-weight: 700; }
  & > .arguments { flex: 1 1 0; }
}

.argument {
  & input { min-width: 56px; field-sizing: content; }
  &:has(.list, .row, .arguments, .operands) { flex-basis: 100%; }
  & > .list { flex-basis: 100%; }
}

.message { flex: 1 1 130px; width: 0; }

.pattern {
  display: flex; align-items: center; gap: 3px; min-width: 0; font: 12.5px var(--mono);
  & input:last-child { min-width: 30px; }
}

.definitions {
  margin-top: 14px; padding-top: 14px; border-top: 1px solid var(--line);
  & > :is(h2, p) { padding: 0 9px 2px; color: var(--muted); }
  & > p { font-size: 13px; }
}

/* With a mouse, the tools of a line stand out when it is pointed at or has the focus. */
@media (hover: hover) {
  .line:not(:hover, :focus-within) > .tools { opacity: 0.6; }
}

@container (width < 500px) {
  .head:has(> .tools) {
    & > .name { flex: 1 1 0; min-width: 70px; max-width: none; }
    & > .kinds { flex-basis: 100%; order: 1; padding-left: calc(var(--control) + 6px); }
    & > .problem { order: 2; }
  }
  .details { margin-left: 6px; }
  .rule > .arguments:not(:empty) { flex-basis: 100%; order: 1; padding-right: 6px; }
}
`;
