/** Far above real use. Past one of these comes a refusal, in place of a hang or a stack overflow. */
export const LIMITS = {
  /** Characters in a source file that may hold messages. */
  sourceLength: 16_000_000,
  /** Bytes in a translation file. */
  catalogBytes: 64_000_000,
  /** Characters in one message, also after `flatten`, and in any evaluated constant. */
  messageLength: 100_000,
  /** Plurals, selects and tags inside one another. */
  icuDepth: 50,
  /** Expressions and constants that depend on one another. */
  evaluationDepth: 200
} as const

export function formatLimit(limit: number): string {
  return limit.toLocaleString('en')
}
