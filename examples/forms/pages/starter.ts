import { fromValibot, rule, type SerializedSchema } from 'belikto';
import * as v from 'valibot';

const filledIn = v.nonEmpty<string, string>('Fill in this field');
const day = v.isoDate<string, string>('Enter a date');

const Registration = v.pipe(
  v.object({
    name: v.pipe(v.string(), filledIn, v.title('Full name')),
    email: v.pipe(
      v.string(),
      filledIn,
      v.email('Enter a valid email address'),
      v.title('Email'),
      v.description('We send your ticket here.'),
    ),
    arrival: v.pipe(v.string(), filledIn, day, v.title('Arrival')),
    departure: v.pipe(v.string(), filledIn, day, v.title('Departure')),
    ticket: v.pipe(
      v.picklist(['Personal', 'Company'], 'Choose one of the options'),
      v.title('Ticket'),
      v.metadata({ control: 'radio' }),
    ),
    taxNumber: v.optional(v.pipe(v.string(), v.title('Tax number'))),
  }),
  v.title('Workshop registration'),
  v.description('Tell us who you are and when you come.'),
  rule(['>', ['field', 'departure'], ['field', 'arrival']], {
    path: ['departure'],
    message: 'Must be after “Arrival”',
  }),
  rule(['if', ['==', ['field', 'ticket'], 'Company'], ['present', ['field', 'taxNumber']]], {
    path: ['taxNumber'],
    message: 'Fill in this field',
  }),
);

/** What a first visit shows. */
export const starter: SerializedSchema = fromValibot(Registration);
