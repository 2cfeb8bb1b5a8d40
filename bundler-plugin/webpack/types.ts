// The parts of webpack's and Rspack's interfaces that we use. Neither is installed with this package.
import type {Handed} from '../../shared/build/handed'

interface Hook<Arguments extends unknown[]> {
  tap(options: string | {name: string; stage: number}, listener: (...all: Arguments) => void): void
}

export interface Module {
  type?: string
  resource?: string
  /** The resource with its loaders. */
  request?: string
  /** Those that were concatenated into this one. */
  modules?: Iterable<Module>
  rootModule?: Module
  /** Caches keep it with the module. */
  buildInfo?: {valueDependencies?: Map<string, string>; intlLockstep?: Handed}
  identifier(): string
}

interface Connection {
  module?: Module
  resolvedModule?: Module
  dependency?: {request?: string}
}

export interface Chunk {
  id?: string | number | null
  runtime: unknown
  files: Iterable<string>
  groupsIterable: Iterable<{chunks: readonly Chunk[]}>
  getAllReferencedChunks(): Iterable<Chunk>
}

export interface Entrypoint {
  chunks: readonly Chunk[]
  getEntrypointChunk(): Chunk
  getRuntimeChunk(): Chunk
}

export interface Compilation {
  hooks: {
    finishModules: Hook<[Iterable<Module>]>
    additionalTreeRuntimeRequirements: Hook<[Chunk, Set<string>]>
    processAssets: Hook<[]>
  }
  compiler: Compiler
  moduleGraph: {
    getOutgoingConnections(module: Module): Iterable<Connection>
    getExportsInfo(module: Module): {getUsed(name: string, runtime: unknown): number}
  }
  chunks: Iterable<Chunk>
  chunkGraph: {
    getChunkModulesIterable(chunk: Chunk): Iterable<Module>
    getChunkEntryModulesIterable(chunk: Chunk): Iterable<Module>
    getModuleId(module: Module): string | number
  }
  entrypoints: ReadonlyMap<string, Entrypoint>
  errors: Error[]
  warnings: Error[]
  fileDependencies: {add(path: string): void}
  missingDependencies: {add(path: string): void}
  contextDependencies: {add(path: string): void}
  /** Only webpack has it. */
  valueCacheVersions?: Map<string, string>
  addRuntimeModule(chunk: Chunk, module: object): void
  emitAsset(name: string, source: object, info?: object): void
  getAsset(name: string): object | undefined
}

type Platform = {node?: boolean | null; web?: boolean | null}
type Cache = boolean | {type?: string; version?: string}
type Aliases = Record<string, unknown> | {name: string; alias: string; onlyModule: boolean}[]

export interface Compiler {
  context: string
  outputPath: string
  watchMode?: boolean
  platform?: Platform
  hooks: {
    thisCompilation: Hook<[Compilation]>
    compilation: Hook<[Compilation]>
    afterEmit: Hook<[]>
  }
  getInfrastructureLogger(name: string): {warn(text: string): void}
  options: {
    mode?: string
    externalsPresets: Platform
    output: {library?: unknown}
    cache?: Cache
    experiments?: {cache?: Cache}
    module: {rules: unknown[]}
    resolve: {alias?: Aliases}
  }
  webpack: {
    Compilation: Record<`PROCESS_ASSETS_STAGE_${'ADDITIONAL' | 'OPTIMIZE_TRANSFER'}`, number>
    NormalModuleReplacementPlugin: new (
      request: RegExp,
      change: (data: {request: string}) => void
    ) => {apply(compiler: Compiler): void}
    RuntimeGlobals: Record<
      'ensureChunkHandlers' | 'interceptModuleExecution' | 'publicPath' | 'requireScope',
      string
    >
    RuntimeModule: {new (name: string, stage: number): object; STAGE_ATTACH: number}
    WebpackError: new (message: string) => Error
    sources: {RawSource: new (text: string) => object}
  }
}

export interface LoaderContext {
  loaders: {path: string}[]
  resourcePath: string
  mode?: string
  sourceMap?: boolean
  _module?: Module
  _compilation?: Compilation
  getOptions(): unknown
  addDependency(path: string): void
  addMissingDependency(path: string): void
  cacheable(flag: boolean): void
  callback(error: null, code: string | Buffer, map?: unknown, meta?: unknown): void
}
