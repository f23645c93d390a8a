import ts from 'typescript';

/**
 * What a program can name in each entry, given the entries' files by name: its exports, the members
 * of its types and of its functions' options, and the strings that such a member can be.
 */
export function surfaceOf(files) {
  const program = ts.createProgram(Object.values(files), {
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
  });
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations = [] }) =>
    declarations.some((node) => !node.getSourceFile().fileName.includes('/node_modules/'));
  const stringsOf = (type) =>
    (type.isUnion() ? type.types : [type])
      .filter((one) => one.isStringLiteral())
      .map(({ value }) => `=${value}`);
  const membersOf = (type) => [
    ...stringsOf(type),
    ...checker
      .getPropertiesOfType(type.getNonNullableType())
      .filter((member) => isOurs(member) && /^[a-z~]/i.test(member.name))
      .flatMap((member) =>
        ['', ...stringsOf(checker.getTypeOfSymbol(member))].map((rest) => `.${member.name}${rest}`),
      ),
  ];
  const optionsOf = (symbol) =>
    checker
      .getTypeOfSymbol(symbol)
      .getCallSignatures()
      .flatMap(({ parameters }) => [...parameters.entries()])
      .flatMap(([index, parameter]) => {
        const type = checker.getTypeOfSymbol(parameter).getNonNullableType();
        // A document or a node has required members, and is listed under its own name.
        const members = checker.getPropertiesOfType(type);
        const isOptions = members.every(({ flags }) => flags & ts.SymbolFlags.Optional);
        return isOptions ? membersOf(type).map((member) => `(${index})${member}`) : [];
      });

  const describe = (exported) => {
    const isAlias = exported.flags & ts.SymbolFlags.Alias;
    const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
    const details = [
      ...(symbol.flags & ts.SymbolFlags.Value ? ['value', ...optionsOf(symbol)] : []),
      ...(symbol.flags & ts.SymbolFlags.Type
        ? ['type', ...membersOf(checker.getDeclaredTypeOfSymbol(symbol))]
        : []),
    ];
    return [exported.name, [...new Set(details)].sort()];
  };
  return Object.fromEntries(
    Object.entries(files).map(([entry, file]) => {
      const module = checker.getSymbolAtLocation(program.getSourceFile(file));
      return [entry, Object.fromEntries(checker.getExportsOfModule(module).map(describe).sort())];
    }),
  );
}
