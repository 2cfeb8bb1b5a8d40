import {createRequire} from 'node:module'

/** Defers a dependency until its first use. Synchronous, since Babel and next.config cannot wait. */
export function loadLazily<Module>(name: string): () => Module {
  let loaded: Module | undefined
  return () => (loaded ??= createRequire(__filename)(name) as Module)
}
