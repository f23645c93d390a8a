/** POSIX's classes, as Go, Java and PCRE read them: ASCII only. */
const POSIX_CLASSES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['alnum', 'a-zA-Z0-9'],
  ['alpha', 'a-zA-Z'],
  ['ascii', '\\x00-\\x7f'],
  ['blank', ' \\t'],
  ['cntrl', '\\x00-\\x1f\\x7f'],
  ['digit', '0-9'],
  ['graph', '\\x21-\\x7e'],
  ['lower', 'a-z'],
  ['print', '\\x20-\\x7e'],
  ['punct', '\\x21-\\x2f\\x3a-\\x40\\x5b-\\x60\\x7b-\\x7e'],
  ['space', ' \\t-\\r'],
  ['upper', 'A-Z'],
  ['word', 'a-zA-Z0-9_'],
  ['xdigit', '0-9a-fA-F'],
]);

/** Java's other names for sets of characters. */
const JAVA_CLASSES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['LD', '\\p{L}\\p{Nd}'],
  ['all', '\\s\\S'],
  ['InBasicLatin', '\\x00-\\x7f'],
  ['IsBasicLatin', '\\x00-\\x7f'],
  ['IsLatin', '\\p{Script=Latin}'],
  ['IsHan', '\\p{Script=Han}'],
]);

function isProperty(name: string): boolean {
  try {
    return !!new RegExp(`\\p{${name}}`, 'u');
  } catch {
    return false;
  }
}

/** The members of a class such as `[:alpha:]`, by its name. */
export function posixMembers(name: string): string | undefined {
  return POSIX_CLASSES.get(name);
}

/** The members of `\p{name}`, as they would stand in a class, if the name has one meaning. */
export function propertyMembers(name: string): string | undefined {
  // `IsGreek` is a script in Java and a block in .NET, so `Is` goes only before other properties.
  const spellings = [name, name.replace(/^Is/, ''), `Script=${name}`];
  const known = spellings.find(isProperty);
  return known ? `\\p{${known}}` : (JAVA_CLASSES.get(name) ?? posixMembers(name.toLowerCase()));
}
