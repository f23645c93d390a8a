import { type Code, js } from '../emit/code.ts';
import type { Helper, Program } from '../emit/program.ts';

// A standalone module's versions of the formats that take more than a pattern, and of `toCamelCase` and its like.

const passesLuhn = (): Code => js`function passesLuhn(text: any) {
  const digits = text.match(/\d/g).reverse().map((digit: any, index: any) => digit * (1 + (index % 2)));
  return digits.reduce((sum: any, digit: any) => sum + (digit > 9 ? digit - 9 : digit), 0) % 10 === 0;
}`;

/** Each issuer is a range of prefixes, and the shortest and longest of its numbers. */
const isCreditCard = (program: Program): Code => js`function isCreditCard(text: any) {
  if (!/^(\d+|\d{4}([ -])\d{3,6}(\2\d{3,6}){1,3})$/.test(text)) return false;
  const digits = text.replace(/\D/g, "");
  const issuers: any = [
    [34, 34, 15, 15], [37, 37, 15, 15], [300, 305, 14, 16], [36, 36, 14, 16], [38, 38, 14, 16],
    [6011, 6011, 16, 19], [644, 659, 16, 19], [2131, 2131, 15, 15], [1800, 1800, 15, 15],
    [35, 35, 16, 16], [51, 55, 16, 16], [2220, 2720, 16, 16], [62, 62, 16, 19], [67, 67, 16, 19],
    [81, 81, 16, 19], [4, 4, 13, 13], [4, 4, 16, 19],
  ];
  return ${program.helper(passesLuhn)}(digits) && issuers.some(([first, last, shortest, longest]: any) => {
    const prefix = digits.slice(0, String(first).length);
    return prefix >= first && prefix <= last && digits.length >= shortest && digits.length <= longest;
  });
}`;

const isImei = (program: Program): Code => js`function isImei(text: any) {
  return /^\d\d(-?)\d{6}\1\d{6}\1\d$/.test(text) && ${program.helper(passesLuhn)}(text);
}`;

const isIsbn = (): Code => js`function isIsbn(text: any) {
  const digits = text.replace(/[ -]/g, "");
  const sum = (weight: any) => [...digits].reduce((all: any, digit: any, index: any) => all + (digit === "X" ? 10 : digit) * weight(index), 0);
  if (/^\d{9}[\dX]$/.test(digits)) return sum((index: any) => 10 - index) % 11 === 0;
  return /^97[89]\d{10}$/.test(digits) && sum((index: any) => (index % 2 ? 3 : 1)) % 10 === 0;
}`;

const isUrl = (): Code => js`function isUrl(text: any) {
  try {
    return !!new URL(text);
  } catch {
    return false;
  }
}`;

export const FORMAT_FUNCTIONS: Readonly<Record<string, Helper>> = {
  credit_card: isCreditCard,
  imei: isImei,
  isbn: isIsbn,
  url: isUrl,
};

/** Finds words in a text's shape: `U` for upper case, `l` for lower case, `o` for the rest. */
export const changeCase =
  (): Code => js`function changeCase(text: any, separator: any, firstCapital: any) {
  const characters: any = [...text];
  const shape = characters.map((character: any) => {
    const lower = character.toLowerCase();
    if (/[-_ \t-\r]/.test(character)) return " ";
    return lower === character.toUpperCase() ? "o" : lower === character ? "l" : "U";
  });
  return [...shape.join("").matchAll(/U+(?=Ul)|U*[lo]+|U+/g)].map((match: any, index: any) => {
    const word = characters.slice(match.index, match.index + match[0].length).join("").toLowerCase();
    return index < firstCapital ? word : word.replace(/^./su, (letter: any) => letter.toUpperCase());
  }).join(separator);
}`;
