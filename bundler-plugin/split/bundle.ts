// What an adapter tells the splitter about its host's output.
import type {Handed} from '../../shared/build/handed'

/** A module goes by the absolute path of its file. One with no file may have any other name. */
export interface Bundle<Key> {
  chunks: Map<Key, BundledChunk>
  /** Every module that the host has read, with those that it imports, lazily or not. */
  imports: Map<string, string[]>
  /** The module that an import leads to, where the host tells that. */
  resolve?: (request: string, importer: string) => string | undefined
  /** The modules whose exports the host hands out. */
  entries: string[]
  /** What `Build.compile` said of the modules whose messages are not those on the disk. */
  handed?: Map<string, Handed>
  /** The modules of workers and other builds within this one, whose descriptors may reach the page. */
  elsewhere?: string[]
  /** What is left of a module's code. Where the host has that, dead code ships no messages. */
  codeOf?: (module: string) => string | undefined
  /** Where catalogs go in the output folder. */
  folder?: string
  isServer?: boolean
}

export interface BundledChunk {
  /** Those that tree shaking has left something of. */
  modules: string[]
  isEntry: boolean
}
