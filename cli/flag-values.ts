// Scripts written for @formatjs/cli may put `true` or `false` after a switch.
import type {Command} from 'commander'

/** Sets each switch that has a value, and returns the other arguments. */
export function takeSwitchValues(command: Command, args: string[]): string[] {
  const rest: string[] = []
  for (let index = 0; index < args.length; index++) {
    const arg = args[index]!
    if (arg === '--') return [...rest, ...args.slice(index)]
    const [name, attached] = arg.split('=', 2)
    const option = command.options.find(each => each.long === name && each.isBoolean())
    const value = attached ?? args[index + 1]
    if (option && (value === 'true' || value === 'false')) {
      command.setOptionValueWithSource(option.attributeName(), value === 'true', 'cli')
      if (attached === undefined) index++
    } else {
      rest.push(arg)
    }
  }
  return rest
}
