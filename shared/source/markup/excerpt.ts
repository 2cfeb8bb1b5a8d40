// Plain JavaScript that stands for a part of a file with markup, and knows where each piece came from.
import {countUpTo} from '../../syntax/positions'

export type Language = 'jsx' | 'ts' | 'tsx'

export interface Span {
  start: number
  end: number
}

export class Excerpt {
  text = ''
  /** Where the last piece ended in the file. */
  cursor = 0
  /** Set for a script that shares no names with the rest of its file. */
  isOwnModule = false
  readonly #offsets: number[] = []
  readonly #pieces: Span[] = []

  constructor(
    readonly code: string,
    readonly language: Language
  ) {}

  /** Adds `text`, which stands for the file's text from `start` up to `end`. By default, for none. */
  write(text: string, start = this.cursor, end = start): this {
    if (text) {
      this.#offsets.push(this.text.length)
      this.#pieces.push({start, end})
      this.text += text
    }
    this.cursor = end
    return this
  }

  copy(start: number, end: number): this {
    return this.write(this.code.slice(start, end), start, end)
  }

  seek(offset: number): this {
    this.cursor = offset
    return this
  }

  /** The next place of a text that a parser gave without one. */
  find(text: string): number {
    const start = this.code.indexOf(text, this.cursor)
    if (start < 0) throw new Error(`The parser gave ${JSON.stringify(text)}, which the file lacks.`)
    return start
  }

  /** Copies such a text. Each line is looked for by itself, since parsers drop indentation. */
  take(text: string): this {
    for (const part of text.split(/(^\s+|\s*\n\s*)/)) {
      const start = part.trim() ? this.find(part) : undefined
      this.write(part, start, start === undefined ? undefined : start + part.length)
    }
    return this
  }

  /** The place in the file where something starts that starts at `offset` here. */
  startOf(offset: number): number {
    const index = Math.max(countUpTo(this.#offsets, offset) - 1, 0)
    const {start, end} = this.#pieces[index] ?? {start: 0, end: 0}
    return Math.min(start + offset - (this.#offsets[index] ?? 0), end)
  }

  endOf(offset: number): number {
    const index = countUpTo(this.#offsets, offset - 1) - 1
    const isPieceEnd = offset === (this.#offsets[index + 1] ?? this.text.length)
    return isPieceEnd && index >= 0 ? this.#pieces[index]!.end : this.startOf(offset)
  }
}

/** The language that the `lang` of a script element names, if it is one that we read. */
export function languageNamed(lang = 'js'): Language | undefined {
  if (/^(ts|typescript)$/.test(lang)) return 'ts'
  if (lang === 'tsx') return 'tsx'
  return /^(jsx?|javascript|babel)$/.test(lang) ? 'jsx' : undefined
}

/** The text with spaces in place of all but its line breaks, so that what follows keeps its place. */
export function blank(text: string): string {
  return text.replace(/[^\r\n]/g, ' ')
}
