// Plain code carries the helpers of this folder in place of those of the same names one folder up.
// They give the same verdicts and outputs, and use nothing but Valibot's public functions.
import * as v from 'valibot';

/** A schema with the input and output types of another. */
export type Like<TSchema extends v.GenericSchema> = v.GenericSchema<
  v.InferInput<TSchema>,
  v.InferOutput<TSchema>
>;

/** Parses a value or one of its keys, reports the issues, and returns the output. */
export type Parse = (schema: v.GenericSchema, value: unknown, step?: v.IssuePathItem) => unknown;

/** What `v.rawCheck` and `v.rawTransform` give to their callback. */
export type IssueContext = { config: object; addIssue: (issue: object) => void };

/** Makes a function that runs other schemas, and passes on their issues. */
export function parserFor(context: IssueContext): Parse {
  return (schema, value, step) => {
    const { output, issues = [] } = v.safeParse(schema, value, context.config);
    for (const { message, input, expected, received, path } of issues) {
      const steps = step ? [step, ...(path ?? [])] : path;
      context.addIssue({ message, input, expected, received, path: steps });
    }
    return output;
  };
}

/** Makes an action that holds a value to other schemas. */
export function checkWith<TInput>(
  check: (input: TInput, parse: Parse) => unknown,
): v.GenericValidation<TInput> {
  return v.rawCheck<TInput>((context) => {
    if (context.dataset.typed) check(context.dataset.value, parserFor(context));
  });
}
