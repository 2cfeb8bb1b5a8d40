// The build fills these in.
declare const __VERSION__: string
declare const __BUILD_ID__: string

export const VERSION: string = __VERSION__

/** For cache keys. It covers the sources too, since git installs share one version number. */
export const BUILD_ID: string = __BUILD_ID__
