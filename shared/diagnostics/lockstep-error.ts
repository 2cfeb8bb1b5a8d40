/** A failure that the user can fix. Its message says all there is to say, so no stack is shown. */
export class LockstepError extends Error {
  override name = 'LockstepError'

  constructor(message: string, options?: ErrorOptions) {
    super(message, options)
    this.stack = `${this.name}: ${message}`
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}
