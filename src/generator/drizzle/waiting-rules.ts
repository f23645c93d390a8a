/**
 * The rules of updates that pass unless all their columns are given. With all given, each does what
 * the rule at its place in the table's insert does, so code can say it once.
 */
export const waitingRules: WeakSet<object> = new WeakSet();
