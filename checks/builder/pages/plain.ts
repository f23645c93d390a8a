import 'belikto/builder';
import { defineFactory } from 'belikto';
import * as v from 'valibot';

const Count = v.pipe(v.number(), v.minValue(2, 'Ask for two or more'), v.title('Words'));

const builder = document.createElement('belikto-builder');
builder.dictionary = {
  isEven: (number: number) => number % 2 === 0,
  minWords: defineFactory(v.tuple([Count]), (count) =>
    v.check((text: string) => text.split(' ').length >= count, `Write ${count} words`),
  ),
};
builder.addEventListener('change', () => {
  document.title = `${builder.document.format} ${builder.problems.length}`;
});
document.querySelector('#app')?.append(builder);
