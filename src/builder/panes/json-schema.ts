import type { SerializedSchema } from '../../document/envelope.ts';
import type { BeliktoError } from '../../document/errors.ts';
import { startsWith } from '../../edit/edit.ts';
import { resolveSettings } from '../../json-schema/export/options.ts';
import { exportDocument } from '../../json-schema/export/to-json-schema.ts';
import { actionsOf, fieldAround, fullLabel, readForm, targetOf } from '../model/form.ts';
import { ruleInWords } from '../model/wording.ts';

/** What is left out and why, by the names that the simple view uses. */
function omissionInWords(
  { path, message, reason }: BeliktoError,
  document: SerializedSchema,
): string {
  // The rest is advice on the options of a call.
  const why = (text: string): string => text.replace(/\. (?=[A-Z])[^.]*errorMode.*$/s, '.');
  const form = readForm(document);
  const field = form && startsWith(path, form.path) && fieldAround(form, path);
  if (!field) return why(message);
  const action = actionsOf(field).find((one) => startsWith(path, one.path));
  const name = fullLabel((action && targetOf(field, action.node)) ?? field);
  return action
    ? `${name}: ${ruleInWords({ ...action, owner: field })}`
    : `${name}: ${why(reason)}`;
}

/** The JSON Schema of what a form takes. `leaveOut` is told of each rule that it lacks. */
export function printJsonSchema(
  document: SerializedSchema,
  dictionary: ReadonlyMap<string, unknown>,
  leaveOut: (what: string) => void,
): string {
  const settings = resolveSettings({
    dictionary,
    typeMode: 'input',
    errorMode: 'warn',
    onWarning: (warning) => leaveOut(omissionInWords(warning, document)),
  });
  return JSON.stringify(
    exportDocument(document, { ...settings, warnsOfLaterChecks: true }),
    null,
    2,
  );
}
