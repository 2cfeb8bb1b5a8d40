import type {ResolvedOptions} from '../../shared/project/options'
import type {Inspector} from '../../shared/project/scan-file'
import type {WasmHost} from './probe'

export function wasmInspector(
  options: ResolvedOptions,
  host: WasmHost['kind'] = 'next'
): Inspector {
  return {key: `wasm ${host} ${options.ast}`, inspect: () => []}
}
