/** The versions of JSON Schema that can be read. */
export type Draft =
  'draft-04' | 'draft-06' | 'draft-07' | 'draft-2019-09' | 'draft-2020-12' | 'openapi-3.0';

/** The keywords that a schema may use, and how its draft reads those whose meaning has changed. */
export interface Dialect {
  readonly draft: Draft;
  readonly keywords: ReadonlySet<string>;
  /** Beside `$ref`, only annotations count. */
  readonly refStandsAlone: boolean;
  /** `exclusiveMinimum` and `exclusiveMaximum` are flags on `minimum` and `maximum`. */
  readonly flagsBounds: boolean;
}

/** Keywords by vocabulary, separated by spaces. */
type Vocabularies = Readonly<Record<string, string>>;

// `definitions` and `dependencies` outlived their drafts, and to ignore them would drop rules.
const CORE = '$ref $defs definitions';
const APPLICATOR =
  'allOf anyOf oneOf not items properties patternProperties additionalProperties dependencies';
const VALIDATION =
  'type enum multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength ' +
  'pattern minItems maxItems uniqueItems minProperties maxProperties required';
const APPLICATOR_2019 = `${APPLICATOR} contains propertyNames if then else dependentSchemas`;
const VALIDATION_2019 = `${VALIDATION} const minContains maxContains dependentRequired`;
const UNEVALUATED = 'unevaluatedItems unevaluatedProperties';

const DRAFT_04 = `${CORE} ${APPLICATOR} ${VALIDATION} additionalItems format`;
const DRAFT_06 = `${DRAFT_04} const contains propertyNames`;
const DRAFT_07 = `${DRAFT_06} if then else`;

const VOCABULARIES: Readonly<Record<Draft, Vocabularies>> = {
  'draft-04': { core: `${DRAFT_04} id` },
  'draft-06': { core: `${DRAFT_06} $id` },
  'draft-07': { core: `${DRAFT_07} $id` },
  'draft-2019-09': {
    core: `${CORE} $id $anchor $recursiveRef $recursiveAnchor`,
    applicator: `${APPLICATOR_2019} additionalItems ${UNEVALUATED}`,
    validation: VALIDATION_2019,
    format: 'format',
    'meta-data': '',
    content: '',
  },
  'draft-2020-12': {
    core: `${CORE} $id $anchor $dynamicRef $dynamicAnchor`,
    applicator: `${APPLICATOR_2019} prefixItems`,
    unevaluated: UNEVALUATED,
    validation: VALIDATION_2019,
    'format-annotation': 'format',
    'format-assertion': 'format',
    'meta-data': '',
    content: '',
  },
  // OpenAPI forbids the later keywords rather than ignoring them, so where they stand they are meant.
  'openapi-3.0': { core: `${DRAFT_07} nullable` },
};

export const DRAFTS: readonly Draft[] = /* @__PURE__ */ Object.keys(VOCABULARIES) as Draft[];

/** The names of a draft's vocabularies: the last segments of their addresses. */
export function vocabulariesOf(draft: Draft): string[] {
  return Object.keys(VOCABULARIES[draft]);
}

/** A draft with some of its vocabularies. The core always applies. */
export function dialectWith(draft: Draft, vocabularies: readonly string[]): Dialect {
  const lists = ['core', ...vocabularies].map((name) => VOCABULARIES[draft][name]);
  return {
    draft,
    keywords: new Set(lists.join(' ').split(' ').filter(Boolean)),
    refStandsAlone: !draft.startsWith('draft-20'),
    flagsBounds: draft === 'draft-04' || draft === 'openapi-3.0',
  };
}

const fullDialects: Partial<Record<Draft, Dialect>> = {};

/** A draft with all of its vocabularies. */
export function dialectOf(draft: Draft): Dialect {
  fullDialects[draft] ??= dialectWith(draft, vocabulariesOf(draft));
  return fullDialects[draft];
}

/** Whether a keyword is one that the dialect's draft lacks. Swagger 2 has `x-nullable`. */
export function isOfOtherDraft(keyword: string, { draft }: Dialect): boolean {
  if (dialectOf(draft).keywords.has(keyword)) return false;
  return keyword === 'x-nullable' || DRAFTS.some((other) => dialectOf(other).keywords.has(keyword));
}

/** The draft that a `$schema` names, if it is a standard one. */
export function draftOf(address: string): Draft | undefined {
  if (/^https:\/\/spec\.openapis\.org\/oas\/3\.[12]\/dialect\//.test(address))
    return 'draft-2020-12';
  const match = /^https?:\/\/json-schema\.org\/draft[-/]([\d-]+)\/(?:hyper-)?schema#?$/.exec(
    address,
  );
  return DRAFTS.find((draft) => draft === `draft-${match?.[1]}`);
}
